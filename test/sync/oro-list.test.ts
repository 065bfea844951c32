import { readOro } from '../../qualify/sync/check';
import { startOro } from '../../sandbox/oro';
import { useOro } from './oro.support';
import { value } from './sync.support';

const { setup, sync, edit } = useOro();

let oro;
afterEach(() => oro.close());

async function useNewOro(structure = {}) {
	oro = await startOro({ structure });
	setup.credentials.oroCommerceOAuth2Api = oro.credentials;
}

const shelf = async (): Promise<any> =>
	(await readOro(async (path) => oro.admin('GET', path).body)).shelf;
const labelsIn = (text = '') => [...text.matchAll(/"([^"]*)"/g)].map(([, label]) => label);
const aboutStructure = (problems) =>
	problems.filter(({ family, attribute, category }) => family ?? attribute ?? category);

/** An administrator who does what the warnings of one preview say, and knows nothing else. */
async function followList() {
	const { problems } = await sync({ preview: true });
	const families = {};
	for (const { cause, remedy, family, category } of aboutStructure(problems)) {
		const recipe = /field name "(\w+)", the type ([\w-]+)/.exec(remedy);
		if (family) {
			const [code, label] = labelsIn(remedy);
			oro.addStructure({ families: [{ code, label }] });
			families[code] = /attributes: (.*)\.$/.exec(remedy)?.[1].split(', ');
		} else if (category) oro.addStructure({ categories: [labelsIn(cause)[0].split(' / ')] });
		else {
			const attribute = {
				name: recipe?.[1] ?? labelsIn(cause)[0],
				type: recipe?.[2].toLowerCase().replace('-', ''),
				scale: Number(/the scale (\d+)/.exec(remedy)?.[1] ?? 0),
				options: labelsIn(/(?:the options|Attributes:) (.*)/.exec(remedy)?.[1]),
			};
			oro.addStructure({ attributes: [attribute] });
		}
	}
	return families;
}

test('what one preview lists is enough, for decimals and for an axis that is a measurement too', async () => {
	await useNewOro();
	await edit('/products/MAT-FOAM', { values: { burn_hours: value('1.2567') } });
	await followList();
	const { summary, problems } = await sync();
	expect(summary).toMatchObject({ created: 29, failed: 0 });
	expect([...aboutStructure(problems), ...problems.filter(({ sku }) => sku)]).toEqual([]);
	expect((await shelf())['MAT-FOAM'].burn_hours).toBe('1.2567');
});

test("it names only what Oro's forms take, and a family's attributes as Oro calls them", async () => {
	await useNewOro();
	const codes = [
		'3d_model',
		'brand',
		'new_arrival',
		'order',
		'storage',
		'x',
		`long_${'o'.repeat(60)}`,
	];
	const { group } = setup.pim.admin('GET', '/attributes/color').body as any;
	for (const code of codes) await edit(`/attributes/${code}`, { type: 'pim_catalog_text', group });
	await edit('/families/table', { attributes: ['sku', 'name', 'price', ...codes] });
	const values = Object.fromEntries(codes.map((code) => [code, value(`a ${code}`)]));
	await edit('/products/TABLE-1', { family: 'table', categories: ['camping'], values });

	const names = (await followList())['Akeneo_table'];
	expect(names).toEqual([
		...codes.slice(0, -1).map((code) => `akeneo_${code}`),
		expect.stringMatching(/^long_o+_\w{8}$/),
	]);
	await sync();
	expect((await shelf())['TABLE-1']).toMatchObject({
		family: 'Akeneo_table',
		...Object.fromEntries(names.map((name, index) => [name, `a ${codes[index]}`])),
	});
});

test('an axis whose attribute holds text is in the list', async () => {
	await useNewOro({ attributes: [{ name: 'size', type: 'string' }] });
	const { problems } = await sync({ preview: true });
	expect(problems.find(({ attribute }) => attribute === 'size')).toMatchObject({
		cause: `Oro's attribute "size" has the type String, so variants that differ by it fail`,
		remedy: expect.stringMatching(/map it to, the type Select, .* "Small", "Medium", "Large"\.$/),
	});
});
