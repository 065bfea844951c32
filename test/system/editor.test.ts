import { isWrite } from '../sync/sync.support';
import { useEditor } from './support/browser';
import { skusIn } from './support/magento';
import { eventually, useN8n } from './support/n8n';
import { useStandIns } from './support/stand-ins';

const LIST_TIMEOUT_MS = 5_000;

const n8n = useN8n();
const editor = useEditor(n8n);
const standIns = useStandIns();

/** Adds the first node of a new workflow. n8n opens it, and puts a manual trigger before it. */
async function startWorkflowWith(search: string, name: string): Promise<void> {
	const { page } = editor;
	await page.goto(`${n8n.url}/workflow/new`);
	await page.getByTestId('canvas-plus-button').click();
	await page.getByTestId('node-creator-search-bar').fill(search);
	await page.getByTestId('node-creator-item-name').getByText(name, { exact: true }).click();
	await page.getByRole('button', { name: 'Add to workflow' }).click();
}

/** Tries again, since n8n fills in one credential by itself and closes an open list when it does. */
async function chooseCredential(label: string, name: string): Promise<void> {
	const { page } = editor;
	const select = page
		.getByTestId('credentials-label')
		.filter({ hasText: label })
		.getByTestId('node-credentials-select');
	const option = page.getByRole('option', { name });
	await eventually(async () => {
		if (!(await option.isVisible())) await select.click();
		await option.click({ timeout: LIST_TIMEOUT_MS });
		expect(await select.getByRole('combobox').inputValue()).toBe(name);
	});
}

async function setSwitch(parameter: string, checked: boolean): Promise<void> {
	const field = editor.page.getByTestId(`parameter-input-${parameter}`);
	// The checkbox itself is hidden behind a drawn switch.
	await field.locator('.el-switch').click();
	await field.getByRole('switch', { checked }).waitFor({ state: 'attached' });
}

/** Runs the open node, and gives the first row of its output by column, once that is the expected one. */
async function executeUntil(expected: Record<string, string>): Promise<Record<string, string>> {
	const { page } = editor;
	await page.getByTestId('node-execute-button').first().click();
	const table = page.getByTestId('output-panel').getByRole('table');
	return eventually(async () => {
		const cells = await table.locator('tbody > tr').first().locator('> td').allInnerTexts();
		const columns = await table.locator('thead th').allInnerTexts();
		const row = Object.fromEntries(columns.map((name, at) => [name.trim(), cells[at]?.trim()]));
		expect(row).toMatchObject(expected);
		return row;
	});
}

test('a sync is built on an empty canvas, previewed and run', async () => {
	const { magento, credentials } = standIns;
	await n8n.createCredential('akeneoConnectionApi', credentials.akeneoConnectionApi, 'Our PIM');
	await n8n.createCredential(
		'magentoIntegrationApi',
		credentials.magentoIntegrationApi,
		'Our shop',
	);

	await startWorkflowWith('Akeneo', 'Catalog Sync');
	await chooseCredential('Akeneo Credential', 'Our PIM');
	await chooseCredential('Magento Credential', 'Our shop');

	await setSwitch('preview', true);
	const { created } = await executeUntil({ preview: 'true', failed: '0' });
	await editor.page.getByTestId('output-panel').getByText('Nothing was written').waitFor();
	expect(Number(created)).toBeGreaterThan(0);
	expect(magento.requests.filter(isWrite)).toEqual([]);
	expect(await skusIn(magento)).toEqual([]);

	await setSwitch('preview', false);
	await executeUntil({ preview: 'false', created, failed: '0' });
	const skus = await skusIn(magento);
	expect(skus).toHaveLength(Number(created));
	expect(skus).toContain('TENT-RIDGE-2');
}, 300_000);
