export const DAY_MS = 86_400_000;

/** The server's clock, which tests can move, and its PHP time zone. */
export class Clock {
	private shiftMs = 0;
	private frozen?: number;
	private readonly zoneFormat: Intl.DateTimeFormat;

	constructor(readonly timeZone: string) {
		this.zoneFormat = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
	}

	now(): number {
		return this.frozen ?? Date.now() + this.shiftMs;
	}

	/** Akeneo stores times to the second. */
	stamp(): number {
		return Math.floor(this.now() / 1000) * 1000;
	}

	advance(milliseconds: number): void {
		this.shiftMs += milliseconds;
	}

	/** The clock runs on from the given time. */
	set(time: Date | string | number): void {
		const target = new Date(time).getTime();
		if (Number.isNaN(target)) throw new Error(`"${time}" is not a time. Use ISO 8601.`);
		this.shiftMs = target - Date.now();
	}

	frozenAt(time: string, work: () => void): void {
		this.frozen = Date.parse(time);
		try {
			work();
		} finally {
			this.frozen = undefined;
		}
	}

	offsetLabel(time: number): string {
		if (this.timeZone === 'UTC') return '+00:00';
		return /GMT([+-]\d\d:\d\d)/.exec(this.zoneFormat.format(time))?.[1] ?? '+00:00';
	}

	iso(time: number): string {
		const wallTime = new Date(time + this.offsetMs(time)).toISOString().slice(0, 19);
		return wallTime + this.offsetLabel(time);
	}

	/** Reads `YYYY-MM-DD hh:mm:ss` in the server's zone. Anything else is NaN. */
	parseLocal(text: string): number {
		if (!/^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d$/.test(text)) return NaN;
		const wallTime = Date.parse(`${text.replace(' ', 'T')}Z`);
		if (Number.isNaN(wallTime)) return NaN;
		if (!new Date(wallTime).toISOString().startsWith(text.slice(0, 10))) return NaN;
		return wallTime - this.offsetMs(wallTime - this.offsetMs(wallTime));
	}

	private offsetMs(time: number): number {
		return -Date.parse(`1970-01-01T00:00:00${this.offsetLabel(time)}`);
	}
}

/** Reads ISO 8601 with seconds and a zone, as PHP's DateTime::ATOM does. Anything else is NaN. */
export function parseIso(value: unknown): number {
	const format = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(Z|[+-]\d\d:?\d\d)$/;
	return typeof value === 'string' && format.test(value) ? Date.parse(value) : NaN;
}
