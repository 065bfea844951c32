import fc from 'fast-check';
import { poll, sample } from '../../lib/polling/poll';
import type { PollEvent, PollLimits } from '../../lib/polling/poll';

const OVERLAP_MS = 60_000;
const TIGHT = { overlapMs: OVERLAP_MS, itemsMax: 3, rememberedMax: 4 };

/** A server with whole-second times and pages of two, whose saves can become visible late. */
function world(event: PollEvent, limits: Partial<PollLimits> = TIGHT) {
	let now = 1e12;
	const saves: Array<{ id: number; version: number; at: number; visibleAt: number }> = [];
	let failingPage = -1;
	const visible = () =>
		new Map(saves.filter(({ visibleAt }) => visibleAt <= now).map((save) => [save.id, save]));
	const feed = {
		now: async () => now,
		async page(since: number, position?: string) {
			if (failingPage-- === 0) throw new Error('down');
			const rows = [...visible().values()]
				.filter(({ id, at }) => at >= since && id > Number(position ?? -1))
				.sort((a, b) => a.id - b.id);
			const entries = rows.slice(0, 2).map(({ id, version, at }) => ({
				id: String(id),
				createdAt: saves.find((save) => save.id === id)!.at,
				changedAt: at,
				record: { id, version },
			}));
			return { entries, next: rows.length > 2 ? entries[1].id : undefined };
		},
	};
	let memory: any;
	let disk: any;
	const emitted: Array<{ event: string; id: number; version: number }> = [];
	const self = {
		feed,
		emitted,
		visible,
		state: () => memory,
		advance: (ms: number) => void (now += ms),
		edit(id: number, lateMs = 0) {
			const last = saves.findLast((save) => save.id === id);
			const visibleAt = Math.max(now + lateMs, last?.visibleAt ?? 0);
			saves.push({ id, version: (last?.version ?? 0) + 1, at: now - (now % 1000), visibleAt });
		},
		async poll(failAtPage = -1) {
			failingPage = failAtPage;
			const result = await poll(feed, memory, { event, fingerprint: 'f', ...limits }).catch(
				(error) => expect(error.message).toBe('down'),
			);
			if (!result) return;
			memory = JSON.parse(JSON.stringify(result.state));
			// n8n saves the state at publishing and when a poll emits.
			if (result.notices.length > 0 || !disk) disk = memory;
			for (const { event, record } of result.notices) emitted.push({ event, ...record });
		},
		restart: () => void (memory = disk),
		async drain() {
			for (let round = 0; round < 40; round++) {
				self.advance(OVERLAP_MS / 4);
				await self.poll();
			}
		},
	};
	return self;
}

const step = fc.oneof(
	{
		weight: 5,
		arbitrary: fc.record({
			edit: fc.nat(11),
			lateMs: fc.constantFrom(0, 0, 500, OVERLAP_MS - 2000),
		}),
	},
	{
		weight: 2,
		arbitrary: fc.record({ advance: fc.constantFrom(1, 999, 20_000, OVERLAP_MS, 10 * OVERLAP_MS) }),
	},
	{ weight: 3, arbitrary: fc.record({ poll: fc.constantFrom(-1, -1, -1, 0, 1) }) },
	{ weight: 1, arbitrary: fc.constant({ restart: true }) },
);

async function play(event: PollEvent, steps: any[]) {
	const run = world(event);
	run.edit(0);
	run.advance(3 * OVERLAP_MS);
	run.edit(1);
	await run.poll();
	for (const { edit, lateMs, advance, poll, restart } of steps) {
		if (edit !== undefined) run.edit(edit, lateMs);
		if (advance) run.advance(advance);
		if (poll !== undefined) await run.poll(poll);
		if (restart) run.restart();
		expect(run.state().seen.length).toBeLessThanOrEqual(TIGHT.rememberedMax);
	}
	await run.drain();
	return run;
}

const forAnySteps = (check: (steps: any[]) => Promise<void>) =>
	fc.assert(fc.asyncProperty(fc.array(step, { maxLength: 60, size: 'max' }), check), {
		seed: 6,
		numRuns: 300,
	});

test('through edits, late commits, bursts, failures and restarts, every last state comes, and none twice', () =>
	forAnySteps(async (steps) => {
		const { emitted, visible } = await play('createdOrUpdated', steps);
		const states = emitted.map(({ id, version }) => `${id}.${version}`);
		expect(new Set(states).size).toBe(states.length);
		const history = ['0.1', '1.1'];
		const last = [...visible().values()].map(({ id, version }) => `${id}.${version}`);
		expect(states).toEqual(
			expect.arrayContaining(last.filter((state) => !history.includes(state))),
		);
		expect(states.filter((state) => history.includes(state))).toEqual([]);
	}));

test('each new record is announced as created exactly once, however often it is edited', () =>
	forAnySteps(async (steps) => {
		const { emitted, visible } = await play('created', steps);
		expect(emitted.map(({ id }) => id).sort()).toEqual(
			[...visible().keys()].filter((id) => id > 1).sort(),
		);
	}));

test('waiting for updates, a creation is passed over, and an edit in the same second is not', async () => {
	const run = world('updated');
	await run.poll();
	run.edit(5);
	await run.poll();
	expect(run.emitted).toEqual([]);
	run.edit(5);
	await run.poll();
	expect(run.emitted).toEqual([{ event: 'updated', id: 5, version: 2 }]);
});

test('publishing in the middle of an import emits none of it', async () => {
	const run = world('createdOrUpdated');
	for (let id = 0; id < 10; id++) run.edit(id);
	await run.poll();
	run.advance(1000);
	run.edit(3);
	await run.drain();
	expect(run.emitted).toEqual([{ event: 'updated', id: 3, version: 2 }]);
});

test('a state from a later version is refused, not overwritten', async () => {
	await expect(
		poll(world('created').feed, { version: 2 }, { event: 'created', fingerprint: 'f' }),
	).rejects.toThrow('later version');
});

test('a sample prefers recent records, and falls back to old ones', async () => {
	const run = world('createdOrUpdated');
	run.edit(1);
	run.advance(400 * 86_400_000);
	expect(await sample(run.feed, 'createdOrUpdated')).toEqual([
		{ event: 'created', record: { id: 1, version: 1 } },
	]);
	run.edit(2);
	expect((await sample(run.feed, 'createdOrUpdated')).map(({ record }) => record.id)).toEqual([2]);
});
