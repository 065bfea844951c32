const REMINDER_MS = 15_000;

export interface Progress {
	step(message: string): void;
	end(): void;
}

/** Names each step on standard error, and shows that a long one is still alive. */
export function showProgress(): Progress {
	let reminder: NodeJS.Timeout | undefined;
	const end = (): void => clearInterval(reminder);
	return {
		end,
		step(message) {
			end();
			console.error(message);
			const start = Date.now();
			const remind = (): void =>
				console.error(`  still at it, ${Math.round((Date.now() - start) / 1000)} s`);
			reminder = setInterval(remind, REMINDER_MS).unref();
		},
	};
}
