import { version } from '../../package.json';
import { RELEASES, recorded } from './records.support';
import { surfaceOfToday } from './surface.support';
import type { Surface } from './surface.support';

const today = surfaceOfToday();

test('the version in package.json has a record (if not, run `npm run freeze`)', () => {
	expect(RELEASES).toContain(version);
});

test.each(RELEASES)('every name, value and default of %s is still there', async (release) => {
	const released: Surface = await recorded(release, 'surface', () => today);

	const lost = Object.entries(released).flatMap(([name, facts]) =>
		today[name]
			? facts.filter((fact) => !today[name].includes(fact)).map((fact) => `${name}: ${fact}`)
			: name,
	);
	expect(lost).toEqual([]);
});
