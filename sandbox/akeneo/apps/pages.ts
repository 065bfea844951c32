import type { StandInReply } from '../../kit/server';

const escapeHtml = (text: string): string =>
	text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

export function page(status: number, title: string, content = ''): StandInReply {
	const heading = escapeHtml(title);
	return {
		status,
		headers: { 'content-type': 'text/html; charset=UTF-8' },
		body: `<!DOCTYPE html><html lang="en"><title>${heading}</title><h1>${heading}</h1>${content}</html>`,
	};
}

export const redirect = (location: string): StandInReply => ({
	status: 302,
	headers: { location },
});

/** Akeneo asks in a wizard of its single-page app. One form stands in for that. */
export function consentPage(appName: string, scopes: string[], action: string): StandInReply {
	return page(
		200,
		`Connect ${appName}`,
		`<p>The app asks for:</p>
<ul>${scopes.map((scope) => `<li>${escapeHtml(scope)}</li>`).join('')}</ul>
<form method="post" action="${escapeHtml(action)}">
<button name="decision" value="confirm">Confirm</button>
<button name="decision" value="cancel">Cancel</button>
</form>`,
	);
}
