import fc from 'fast-check';

import { repairHtml } from '../../lib/oro/sync/html';
import { hasBrokenTwig, htmlFaults } from '../../sandbox/oro/resources/html';

test.each([
	'<p class="a" style="color:red">Soft<br>and <B>light</B> &amp; é&nbsp;x</p><ul><li>One</li></ul>',
	'Soft & light.\nSecond line.',
])('sound HTML stays as it is: %s', (html) => expect(repairHtml(html)).toBe(html));

test.each([
	['Best <US$600, March <b>2012</b>', 'Best &lt;US$600, March <b>2012</b>'],
	['<p>a</p><script>alert(1)</script>', '<p>a</p>'],
	['<b onclick="x()">a</b></li>', '<b>a</b>'],
	['<ul>\\n<li>a</li>b<sup>1</sup></ul>', '<ul>\n<li>a</li><li>b<sup>1</sup></li></ul>'],
	['{{ price }}', '&#123;{ price }}'],
])('%s becomes %s', (html, repaired) => expect(repairHtml(html)).toBe(repaired));

test("any jumble of markup passes the stand-in's check once repaired", () => {
	const pieces =
		'<b>|</b>|<p>|</p>|<li>|<ul>|</ul>|<br/>|<b/>|<o:p>|<|>|</|<!--|-->|{|%|#|&| |a|"|<a href="|<script>';
	const jumble = fc.array(fc.constantFrom(...pieces.split('|')), { maxLength: 12 });
	fc.assert(
		fc.property(jumble, (parts) => {
			const repaired = repairHtml(parts.join(''));
			expect([htmlFaults(repaired), hasBrokenTwig(repaired)]).toEqual([[], false]);
		}),
		{ seed: 1, numRuns: 3000 },
	);
});
