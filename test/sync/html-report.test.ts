import { Parser } from 'htmlparser2';
import { InputError } from '../../lib/errors';
import { htmlReport } from '../../lib/sync/html-report';
import { Report } from '../../lib/sync/report';

const facts = {
	source: 'Akeneo',
	store: 'Magento',
	startedAt: new Date('2026-03-04T10:00:00Z'),
	endedAt: new Date('2026-03-04T10:01:05Z'),
};
const newReport = (preview = false) => new Report({ preview, mode: 'all' });

function read(report: Report) {
	const page = htmlReport(report, facts);
	const tags: string[] = [];
	const attributes = new Set<string>();
	let text = '';
	new Parser({
		onopentagname: (name) => tags.push(name),
		onattribute: (name) => attributes.add(name),
		ontext: (part) => (text += part),
	}).end(page);
	return { page, tags, attributes, text: text.replace(/\s+/g, ' ') };
}

function filledWith(text: string) {
	const report = newReport();
	report.record({ sku: text }, 'updated', [{ field: text, scope: text, from: text, to: [text] }]);
	report.record({ attribute: text, option: text }, 'created', [
		{ field: 'label', from: null, to: text },
	]);
	report.fail({ sku: text }, new InputError(text, text));
	report.warn({ category: text }, text, text);
	return report;
}

test('markup stays text, wherever it comes from', () => {
	const markup = `"'></td><script>alert(1)</script><img src=x>&amp;`;
	const { tags, text } = read(filledWith(markup));
	expect(tags).toEqual(read(filledWith('plain')).tags);
	expect(text).toContain(`Remedy: ${markup}`);
});

test('the page has a chart, and no script or outside resource', () => {
	const { page, tags, attributes } = read(filledWith('plain'));
	expect(tags).toEqual(expect.arrayContaining(['svg', 'rect']));
	expect(tags).not.toContain('script');
	expect([...attributes].filter((name) => /^(src|href|on)/.test(name))).toEqual([]);
	expect(page).not.toMatch(/url\(|@import|https?:/);
});

test('causes that differ only in what they quote form one group, the largest first', () => {
	const report = newReport();
	report.fail({ sku: 'C' }, new InputError('No room', 'Make room.'));
	for (const sku of ['A', 'B'])
		report.fail({ sku }, new InputError(`The key "${sku}-key" is taken`, 'Free it.'));
	const { text, tags } = read(report);
	expect(tags.filter((tag) => tag === 'article')).toHaveLength(2);
	expect(text).toMatch(/2 The key "…" is taken Remedy: Free it\..*"B-key".*1 No room/);
});

test('a preview says that nothing was written, and shows 0 and false as values', () => {
	const report = newReport(true);
	report.record({ sku: 'A' }, 'updated', [{ field: 'flag', from: 0, to: false }]);
	const { page, text } = read(report);
	expect(text).toContain('nothing was written. A run would change 1 product.');
	expect(text).toContain('took 0:01:05');
	expect(page).toContain('<td>0</td><td>false</td>');
});

test('an empty run has totals and no chart', () => {
	const { tags, page } = read(newReport());
	expect(tags).not.toContain('svg');
	expect(page).not.toMatch(/NaN|undefined/);
});

test('a huge run gives a bounded page that counts what it leaves out, and keeps the removals', () => {
	const report = newReport();
	const long = 'x'.repeat(5_000);
	for (let index = 0; index < 20_000; index++) {
		report.record({ sku: `P${index}` }, 'created', [{ field: 'name', from: long, to: long }]);
		report.fail({ sku: `F${index}` }, new InputError(`${index % 200} ${long}`, long));
	}
	report.removed('GONE', 'delete');
	const { page, text } = read(report);
	expect(page.length).toBeLessThan(2_000_000);
	expect(text).toContain('delete GONE');
	expect(text).toContain('18,001 more changes');
	expect(text).toContain('150 more causes');
	expect(text).toContain('10,000 more problems');
});
