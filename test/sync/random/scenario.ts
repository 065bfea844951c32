import { startAkeneo } from '../../../sandbox/akeneo';
import { runNode } from '../../support/workflow';
import { differencesFromFresh, misreported } from './differences';
import { Editor } from '../../../qualify/sync/editor';
import { FOREIGN_SKU, MERCHANT_TEXT, STORES } from './stores';

export interface Round {
	mode: 'all' | 'changes';
	edits: Array<[kind: string, dice: number[]] | ((pim: Editor) => void)>;
}

/** Longer than the overlap of a run for changes, so that such a run must find each edit itself. */
const BETWEEN_ROUNDS_MS = 30 * 60_000;

const isWrite = ({ method, path }) =>
	method !== 'GET' && !/(oauth2-token|-information)$/.test(path);
const sorted = (changes: object[]) => changes.map((change) => JSON.stringify(change)).sort();

/** Syncs after each round of edits, and throws at the first promise that the sync breaks. */
export async function play(storeName: keyof typeof STORES, rounds: Round[]): Promise<string[]> {
	const store = STORES[storeName];
	const pim = await startAkeneo();
	const startShop = store.starter(pim);
	const shop = await startShop();
	const editor = new Editor(pim);
	const staticData = {};

	async function sync(target: any, parameters: object, state?: object) {
		target.clearLog();
		const { outputs, error } = await runNode({
			type: 'catalogSync',
			parameters: {
				store: storeName,
				removal: 'delete',
				options: { removalLimit: 100, removeDeselected: true, listChanges: true, ...store.options },
				...parameters,
			},
			credentials: { akeneoConnectionApi: pim.credentials, [store.credential]: target.credentials },
			staticData: state,
		});
		if (error) throw error;
		const [[summary], problems, changes] = outputs.map((items) => items.map(({ json }) => json));
		expect(problems.filter(({ level }) => level === 'failure')).toEqual([]);
		const writes = target.requests.filter(isWrite).map(({ method, path }) => `${method} ${path}`);
		return { summary, changes, writes };
	}

	async function freshShelf() {
		const empty = await startShop();
		try {
			await sync(empty, {});
			return await store.read(empty);
		} finally {
			await empty.close();
		}
	}

	try {
		store.addForeign(shop);
		await sync(shop, { mode: 'changes' }, staticData);
		for (const [sku, { id }] of Object.entries(await store.read(shop)))
			store.setUnmapped(shop, sku, id);
		const start = await store.read(shop);
		const startIds = new Set(Object.values(start).map(({ id }) => id));
		let before = start;
		for (const round of rounds) {
			for (const edit of round.edits)
				if (Array.isArray(edit)) editor.apply(...edit);
				else edit(editor);
			// Only a whole pass removes what has left the selection.
			const mode = editor
				.outside()
				.some((sku) => Object.keys(before).some((held) => held.toLowerCase() === sku.toLowerCase()))
				? 'all'
				: round.mode;
			pim.clock.advance(BETWEEN_ROUNDS_MS);
			editor.log.push(`sync ${mode}`);

			const preview = await sync(shop, { mode, preview: true }, staticData);
			expect({ previewWrites: preview.writes }).toEqual({ previewWrites: [] });
			const run = await sync(shop, { mode }, staticData);
			const after = await store.read(shop);
			expect(differencesFromFresh(after, await freshShelf(), store.unmappedField)).toEqual([]);
			expect(sorted(preview.changes)).toEqual(sorted(run.changes));
			expect({ ...preview.summary, preview: false }).toEqual(run.summary);
			expect(misreported(run.changes, before, after)).toEqual([]);

			expect(after[FOREIGN_SKU]).toEqual(start[FOREIGN_SKU]);
			const wiped = Object.keys(after).filter(
				(sku) => startIds.has(after[sku].id) && after[sku][store.unmappedField] !== MERCHANT_TEXT,
			);
			expect({ wiped }).toEqual({ wiped: [] });
			const again = await sync(shop, {});
			expect([...again.changes, ...again.writes]).toEqual([]);
			before = after;
		}
		return editor.log;
	} catch (error) {
		throw new Error(`After\n${editor.log.join('\n')}\n\n${error.message}`, { cause: error });
	} finally {
		await Promise.all([pim.close(), shop.close()]);
	}
}
