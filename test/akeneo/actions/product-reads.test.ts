import { byId, conditions } from '../../support/actions';
import { usePim } from './structure.support';

const skus = (records: any[]) => records.map(({ identifier, code }) => identifier ?? code);

describe('reading products', () => {
	const { pim, run, held, method, calls } = usePim();

	test('Simplify gives flat columns, by identifier or UUID', async () => {
		const { uuid } = held('/products/TENT-RIDGE-2');
		const expected = {
			identifier: 'TENT-RIDGE-2',
			uuid,
			'name-fr_FR': 'Tente Ridge deux places',
			'price-EUR': 175,
			weight: 2.4,
			'weight-unit': 'KILOGRAM',
			release_date: '2025-03-01',
		};
		expect(await run('product.get', { product: byId('TENT-RIDGE-2') })).toMatchObject([expected]);
		expect(await run('product.get', { product: { ...byId(uuid), mode: 'uuid' } })).toMatchObject([
			expected,
		]);
	});

	test.each([
		['ABC/1-2', 'ABC/1-2'],
		['123#456', '123%23456'],
		['AB 64', 'AB%2064'],
	])('%s is asked for as %s', async (identifier, sent) => {
		for (const one of ['123', identifier]) pim.admin('POST', '/products', { identifier: one });
		expect(skus(await run('product.get', { product: byId(identifier) }))).toEqual([identifier]);
		expect(calls('GET').map(({ path }) => path)).toContain(`/api/rest/v1/products/${sent}`);
	});

	test('10,001 products come once each, although links name another scheme and host', async () => {
		for (let start = 0; start < 10_001; start += 100)
			pim.admin(
				'PATCH',
				'/products',
				Array.from({ length: Math.min(100, 10_001 - start) }, (_, n) => ({
					identifier: `N${start + n}`,
					groups: [],
					enabled: false,
				})),
			);
		pim.setLinkOrigin('https://127.0.0.1');
		const found = skus(
			await run('product.getAll', {
				returnAll: true,
				...conditions({ field: 'family', operator: 'EMPTY' }),
			}),
		);
		expect([found.length, new Set(found).size]).toEqual([10_001, 10_001]);
	}, 60_000);

	test('a cursor resumes after the page before', async () => {
		const [first] = await run('product.getAll', { limit: 2, onePage: true });
		const [second] = await run('product.getAll', {
			limit: 2,
			onePage: true,
			cursor: first.nextCursor,
		});
		expect(skus([...first.items, ...second.items])).toEqual(
			skus(held('/products?limit=4')._embedded.items),
		);
	});

	test.each(['get', 'getAll'])(
		'%s selects values, and converts units only on request',
		async (operation) => {
			pim.admin('PATCH', '/channels/print', { conversion_units: { weight: 'GRAM' } });
			const read = async (convertUnits: boolean) =>
				(
					await run(`product.${operation}`, {
						product: byId('TENT-RIDGE-2'),
						options: {
							channel: byId('print'),
							locales: ['fr_FR'],
							attributes: ['description', 'weight'],
							convertUnits,
						},
					})
				).find(({ identifier }) => identifier === 'TENT-RIDGE-2');
			const plain = await read(false);
			expect(Object.keys(plain).filter((name) => /^(description|name|weight)/.test(name))).toEqual([
				'description-fr_FR-print',
				'weight',
				'weight-unit',
			]);
			expect([plain, await read(true)]).toMatchObject([
				{ weight: 2.4, 'weight-unit': 'KILOGRAM' },
				{ weight: 2400, 'weight-unit': 'GRAM' },
			]);
		},
	);

	test.each([
		['enabled', 'EQUALS', 'no', ['STOVE-POCKET']],
		['identifier', 'IN', 'CAFE-SET, MAT-FOAM', ['CAFE-SET', 'MAT-FOAM']],
		['categories', 'EQUALS', 'Tents', ['TENT-RIDGE-2', 'TENT-RIDGE-4']],
		['color', 'EQUALS', 'Sand', expect.arrayContaining(['TENT-RIDGE-4'])],
		['price-EUR', '>', '300,5', ['TENT-RIDGE-4']],
		['weight', 'EQUALS', '2400 g', ['TENT-RIDGE-2']],
		['name-fr_FR', 'CONTAINS', 'quatre', ['TENT-RIDGE-4']],
		['release_date', 'BETWEEN', '2025-04-15, 2025-04-15', ['TENT-RIDGE-4']],
		['parent', 'EQUALS', 'FLASK', ['FLASK-1000', 'FLASK-500', 'FLASK-750']],
	])('%s %s %s', async (field, operator, value, expected) => {
		expect(skus(await run('product.getAll', conditions({ field, operator, value })))).toEqual(
			expected,
		);
	});

	test('completeness is filtered on the chosen channel, and models by code', async () => {
		pim.admin('POST', '/products', {
			identifier: 'BARE',
			family: 'apparel',
			categories: ['tents'],
		});
		const found = await run('product.getAll', {
			...conditions({ field: 'completeness', operator: '<', value: '30%' }),
			options: { channel: byId('ecommerce'), withCompleteness: true },
		});
		expect(found).toMatchObject([{ identifier: 'BARE', 'completeness-en_US-ecommerce': 25 }]);
		expect(
			skus(
				await run(
					'productModel.getAll',
					conditions({ field: 'code', operator: 'EQUALS', value: 'FLASK' }),
				),
			),
		).toEqual(['FLASK']);
	});

	test('the editor finds products, models and typed fields', async () => {
		const values = (list: any[]) => list.map(({ value }) => value);
		expect(values((await method('listSearch', 'productSearch', {}, 'ridge')).results)).toEqual([
			'TENT-RIDGE-2',
			'TENT-RIDGE-4',
		]);
		expect(
			values((await method('listSearch', 'productModelSearch', {}, 'vacuum')).results),
		).toEqual(['FLASK']);
		expect(values(await method('loadOptions', 'productLocales'))).toEqual(['en_US', 'fr_FR']);
		expect(values(await method('loadOptions', 'productAttributes'))).toContain('color');
		for (const name of ['product', 'productModel']) {
			expect(values(await method('loadOptions', `${name}FilterFields`))).toEqual(
				expect.arrayContaining(['updated', 'price-USD']),
			);
			const { fields } = await method('resourceMapping', `${name}Columns`);
			expect(Object.fromEntries(fields.map(({ id, type }: any) => [id, type]))).toMatchObject({
				'description-fr_FR-print': 'string',
				'price-EUR': 'number',
				'weight-unit': 'options',
				color: 'options',
				waterproof: 'boolean',
				release_date: 'dateTime',
				'X_SELL-products': 'string',
			});
		}
	});
});

describe.each(['UTC', 'America/New_York', 'Pacific/Auckland'])('a server in %s', (timeZone) => {
	const { pim, run } = usePim({ timeZone });

	test.each([false, true])(
		'gives exactly what changed, with mislabelled times: %s',
		async (mislabels) => {
			pim.state.mislabelsTimes = mislabels;
			const change = (time: string, path: string) =>
				pim.clock.frozenAt(`2026-07-01T${time}Z`, () =>
					pim.admin('PATCH', path, {
						values: { material: [{ locale: null, scope: null, data: time }] },
					}),
				);
			change('14:59:59', '/products/MAT-FOAM');
			change('15:00:30', '/products/CAFE-SET');
			change('15:30:00', '/product-models/FLASK');
			const found = async (operator: string, value: string) =>
				skus(
					await run('product.getAll', {
						returnAll: true,
						...conditions({ field: 'updated', operator, value }),
					}),
				);
			expect(await found('>', '2026-07-01T17:00:00+02:00')).toEqual([
				'CAFE-SET',
				'FLASK-1000',
				'FLASK-500',
				'FLASK-750',
			]);
			expect(await found('BETWEEN', '2026-07-01 14:59:59, 2026-07-01 15:00:30')).toEqual([
				'CAFE-SET',
				'MAT-FOAM',
			]);
			expect(await found('EQUALS', '2026-07-01')).toHaveLength(5);
		},
	);
});
