import type { IWebhookFunctions } from 'n8n-workflow';
import { escapeHtml } from '../../../lib/text';

export interface Page {
	status: number;
	title: string;
	text: string;
	link?: { label: string; url: string };
}

/** Answers the person whose browser called the webhook. */
export function showPage(context: IWebhookFunctions, { status, title, text, link }: Page): void {
	const lines = [
		'<!DOCTYPE html><html lang="en"><meta name="viewport" content="width=device-width">',
		`<title>${escapeHtml(title)}</title>`,
		'<body style="font: 1rem/1.5 system-ui; max-width: 36rem; margin: 4rem auto; padding: 1rem">',
		`<h1>${escapeHtml(title)}</h1><p>${escapeHtml(text)}</p>`,
		link ? `<p><a href="${escapeHtml(link.url)}">${escapeHtml(link.label)}</a></p>` : '',
	];
	context
		.getResponseObject()
		.writeHead(status, {
			'content-type': 'text/html; charset=utf-8',
			'content-security-policy': "default-src 'none'; style-src 'unsafe-inline'",
			'cache-control': 'no-store',
		})
		.end(lines.join('\n'));
}
