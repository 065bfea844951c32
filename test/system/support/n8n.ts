import { startN8n } from '../../../sandbox/n8n';
import type { N8n, N8nOptions } from '../../../sandbox/n8n';

export { chain, manualTrigger } from '../../../sandbox/n8n/chain';
export { eventually } from '../../../sandbox/n8n/eventually';
export { exampleWorkflow } from '../../../sandbox/n8n/workflows';

const START_TIMEOUT_MS = 360_000;

/** One real n8n for the enclosing file or `describe`. It is there from the first hook or test on. */
export function useN8n(options?: N8nOptions): N8n {
	const n8n = {} as N8n;
	beforeAll(async () => void Object.setPrototypeOf(n8n, await startN8n(options)), START_TIMEOUT_MS);
	afterAll(() => n8n.stop?.());
	return n8n;
}
