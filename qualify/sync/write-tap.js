// Loaded into n8n ahead of its own code. It prints each request that n8n sends, other than a GET,
// so that writes are counted without a proxy, which would break TLS and Magento's signatures.
require('node:diagnostics_channel').subscribe('http.client.request.start', ({ request }) => {
	if (request.method === 'GET') return;
	const path = request.path.split('?')[0];
	console.log(`sent: ${Date.now()} ${request.method} ${request.getHeader('host')} ${path}`);
});
