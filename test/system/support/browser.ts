import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

import { chromium, selectors } from 'playwright-core';
import type { Browser, Page } from 'playwright-core';

import type { N8n } from '../../../sandbox/n8n';
import type { Credential } from '../../../sandbox/n8n/client';

const PROGRAMS = ['chromium', 'chromium-browser', 'google-chrome'];
const LOOPBACK = ['127.0.0.1', 'localhost', '[::1]'];
const STEP_TIMEOUT_MS = 60_000;

function findChromium(): string {
	const folders = (process.env.PATH ?? '').split(delimiter);
	const found = PROGRAMS.flatMap((name) => folders.map((folder) => join(folder, name))).find(
		existsSync,
	);
	if (!found) throw new Error(`Install Chromium: none of ${PROGRAMS.join(', ')} is on the PATH.`);
	return found;
}

export interface Editor {
	/** Signed in as the owner. */
	page: Page;
	/** Opens a saved credential's dialog. */
	openCredential(credential: Credential): Promise<void>;
	/** Presses Connect in the open dialog, and gives the popup once it has left the blank page. */
	pressConnect(): Promise<Page>;
	/** Resolves when the open dialog says that the account is connected. */
	connected(): Promise<void>;
}

/** n8n's editor in Chromium, for the enclosing file or `describe`. Call it after `useN8n`. */
export function useEditor(n8n: N8n): Editor {
	let browser: Browser | undefined;
	const editor: Editor = {
		page: undefined as never,
		async openCredential({ id }) {
			await editor.page.goto(`${n8n.url}/home/credentials/${id}`);
			await editor.page.getByTestId('credential-connection-parameter').first().waitFor();
		},
		async pressConnect() {
			const { page } = editor;
			const [popup] = await Promise.all([
				page.waitForEvent('popup'),
				page
					.getByTestId('quick-connect-button')
					.or(page.getByTestId('oauth-switch-account-button'))
					.filter({ visible: true })
					.click(),
			]);
			// A server that needs no consent sends the popup straight back, and it then closes itself.
			await popup
				.waitForURL(/^http/)
				.catch((error) => (popup.isClosed() ? undefined : Promise.reject(error)));
			return popup;
		},
		connected: () => editor.page.getByTestId('oauth-connect-success-banner').waitFor(),
	};

	beforeAll(async () => {
		selectors.setTestIdAttribute('data-test-id');
		browser = await chromium.launch({
			executablePath: findChromium(),
			args: [
				'--disable-gpu',
				'--disable-quic',
				'--no-first-run',
				'--disable-background-networking',
				'--disable-component-update',
				'--disable-sync',
				// Routes do not see the later steps of a redirect.
				'--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
			],
		});
		const context = await browser.newContext({ viewport: { width: 1400, height: 1100 } });
		context.setDefaultTimeout(STEP_TIMEOUT_MS);
		await context.route(
			({ hostname }) => !LOOPBACK.includes(hostname),
			(route) => route.abort(),
		);
		const page = (editor.page = await context.newPage());
		await page.goto(`${n8n.url}/signin`);
		await page.locator('input[type=email]').fill(n8n.login.email);
		await page.locator('input[type=password]').fill(n8n.login.password);
		await page.keyboard.press('Enter');
		await page.waitForURL(({ pathname }) => !pathname.startsWith('/signin'));
	});
	afterAll(() => browser?.close());
	return editor;
}
