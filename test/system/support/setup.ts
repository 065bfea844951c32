import { installN8n } from '../../../sandbox/n8n/install';
import { pack } from '../../../sandbox/n8n/package';

/** Does the slow first-time work once, outside any test's time limit. */
export default async function setup() {
	const progress = (message: string) => console.error(message);
	await pack({ progress });
	await installN8n({ progress });
}
