/** Names are matched as people compare them, with no regard to letter case and spacing. */
export const fold = (name: string): string =>
	name.normalize('NFC').trim().replace(/\s+/g, ' ').toLowerCase();

/** Where names collide, the first member keeps its name. */
export function indexFirst<T>(members: T[], nameOf: (member: T) => string): Map<string, T> {
	return new Map(members.map((member): [string, T] => [nameOf(member), member]).reverse());
}

export const quoted = (names: string[]): string => names.map((name) => `"${name}"`).join(', ');
