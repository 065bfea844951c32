/**
 * Loads something once per client, which is once per execution: attributes, options, store views.
 * The key tells several of a kind apart. A failed load is not kept.
 */
export function perClient<Client extends object, T>(
	load: (client: Client, key: string) => Promise<T>,
): (client: Client, key?: string) => Promise<T> {
	const caches = new WeakMap<Client, Map<string, Promise<T>>>();
	return async (client, key = '') => {
		const cache = caches.get(client) ?? new Map<string, Promise<T>>();
		caches.set(client, cache);
		let loading = cache.get(key);
		if (!loading) {
			loading = load(client, key);
			cache.set(key, loading);
			loading.catch(() => cache.delete(key));
		}
		return loading;
	};
}
