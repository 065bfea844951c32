import { readFileSync, readlinkSync } from 'node:fs';

/** Linux reports CPU time in hundredths of a second, whatever the kernel's own tick. */
const TICKS_PER_SECOND = 100;

/** The folder in /proc of the n8n that this process runs, known by its working folder. */
function n8nProcess(): string {
	const children = readFileSync(`/proc/self/task/${process.pid}/children`, 'utf8').match(/\d+/g);
	const pid = children?.find((id) => readlinkSync(`/proc/${id}/cwd`).includes('pim-commerce-n8n-'));
	if (!pid) throw new Error('n8n has ended, so it cannot be measured.');
	return `/proc/${pid}`;
}

export function cpuSeconds(): number {
	const fields = readFileSync(`${n8nProcess()}/stat`, 'utf8')
		.replace(/^.*\) /, '')
		.split(' ');
	const [user, system] = fields.slice(11, 13).map(Number);
	return (user + system) / TICKS_PER_SECOND;
}

/** The most memory that n8n has had resident since it started. */
export function peakMb(): number {
	const status = readFileSync(`${n8nProcess()}/status`, 'utf8');
	return Math.round(Number(/VmHWM:\s*(\d+)/.exec(status)?.[1]) / 1024);
}
