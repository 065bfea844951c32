const JOB_DELAY_MS = 5;

/** Oro's message queue with one consumer. While it is paused, batches stay `new`. */
export class Consumer {
	private readonly jobs: Array<() => void> = [];
	private timer?: NodeJS.Timeout;
	private paused = false;

	get isPaused(): boolean {
		return this.paused;
	}

	add(job: () => void): void {
		this.jobs.push(job);
		this.schedule();
	}

	pause(): void {
		this.paused = true;
		clearTimeout(this.timer);
		this.timer = undefined;
	}

	resume(): void {
		this.paused = false;
		this.schedule();
	}

	/** Runs all waiting work now, paused or not. */
	drain(): void {
		while (this.jobs.length) this.jobs.shift()?.();
	}

	private schedule(): void {
		if (this.paused || this.timer || !this.jobs.length) return;
		this.timer = setTimeout(() => {
			this.timer = undefined;
			this.jobs.shift()?.();
			this.schedule();
		}, JOB_DELAY_MS);
	}
}
