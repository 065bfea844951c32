import type { AkeneoStandIn } from '../../akeneo';
import { isCode, isFieldName } from '../codes';
import type { OroAttribute, OroAttributeType, OroStructure } from '../structure';

interface PimRecord {
	code: string;
	labels: Record<string, string | undefined>;
}

interface PimAttribute extends PimRecord {
	type: string;
	decimals_allowed: boolean | null;
}

interface PimCategory extends PimRecord {
	parent: string | null;
}

interface PimProduct {
	values: Record<string, Array<{ data: { amount: string; unit: string } }> | undefined>;
}

/** Oro has fields of its own for these. */
const BUILT_IN = new Set([
	'name',
	'description',
	'short_description',
	'meta_title',
	'meta_description',
	'meta_keywords',
]);

/** For the PIM's id of each product. */
const MARKER: OroAttribute = { name: 'akeneo_id', type: 'string' };

const TYPES: Record<string, OroAttributeType | undefined> = {
	pim_catalog_text: 'string',
	pim_catalog_textarea: 'text',
	pim_catalog_boolean: 'boolean',
	pim_catalog_date: 'date',
	pim_catalog_metric: 'string',
	pim_catalog_simpleselect: 'select',
	pim_catalog_multiselect: 'multiselect',
};

const labelOf = ({ code, labels }: PimRecord): string => labels.en_US ?? code;

function* list<T>(pim: AkeneoStandIn, path: string): Generator<T> {
	let next: string | undefined = `${path}${path.includes('?') ? '&' : '?'}limit=100`;
	while (next) {
		const page = pim.admin('GET', next).body as {
			_embedded: { items: T[] };
			_links: { next?: { href: string } };
		};
		yield* page._embedded.items;
		next = page._links.next?.href.split('/api/rest/v1')[1];
	}
}

function axesOf(pim: AkeneoStandIn, families: PimRecord[]): Set<string> {
	const variants = families.flatMap(({ code }) => [
		...list<{ variant_attribute_sets: Array<{ axes: string[] }> }>(
			pim,
			`/families/${code}/variants`,
		),
	]);
	return new Set(
		variants.flatMap((variant) => variant.variant_attribute_sets.flatMap(({ axes }) => axes)),
	);
}

/** Each amount in use, written as on a shelf label: `0.5 l`. */
function amountsInUse(pim: AkeneoStandIn, code: string): string[] {
	const families = pim.admin('GET', '/measurement-families').body as Array<{
		units: Record<string, { symbol: string }>;
	}>;
	const search = encodeURIComponent(JSON.stringify({ [code]: [{ operator: 'NOT EMPTY' }] }));
	const labels = new Set<string>();
	for (const { values } of list<PimProduct>(
		pim,
		`/products?pagination_type=search_after&search=${search}`,
	)) {
		for (const { data } of values[code] ?? []) {
			const symbol = families.find(({ units }) => data.unit in units)?.units[data.unit].symbol;
			labels.add(`${Number(data.amount)} ${symbol}`);
		}
	}
	return [...labels];
}

function toOroAttribute(
	pim: AkeneoStandIn,
	attribute: PimAttribute,
	isAxis: boolean,
): OroAttribute[] {
	const code = attribute.code.toLowerCase();
	if (BUILT_IN.has(code)) return [];
	const name = [code, `akeneo_${code}`].find(isFieldName);
	if (!name) return [];
	if (attribute.type === 'pim_catalog_number') {
		return [
			attribute.decimals_allowed ? { name, type: 'decimal', scale: 4 } : { name, type: 'integer' },
		];
	}
	// Oro varies products by selects and booleans only.
	if (attribute.type === 'pim_catalog_metric' && isAxis)
		return [{ name, type: 'select', options: amountsInUse(pim, attribute.code) }];
	const type = TYPES[attribute.type];
	if (type !== 'select' && type !== 'multiselect') return type ? [{ name, type }] : [];
	return [
		{
			name,
			type,
			options: [...list<PimRecord>(pim, `/attributes/${attribute.code}/options`)].map(labelOf),
		},
	];
}

function titlePaths(pim: AkeneoStandIn, roots: Set<string>): string[][] {
	const paths = new Map<string, string[]>([...roots].map((root) => [root, []]));
	for (const category of list<PimCategory>(pim, '/categories')) {
		const above = paths.get(category.parent ?? '');
		if (above) paths.set(category.code, [...above, labelOf(category)]);
	}
	return [...paths.values()].filter((path) => path.length > 0);
}

/** What an administrator would create in Oro's back office to take this PIM's catalog. */
export function structureFor(pim: AkeneoStandIn): OroStructure {
	const families = [...list<PimRecord>(pim, '/families')];
	const axes = axesOf(pim, families);
	const channels = [...list<{ category_tree: string }>(pim, '/channels')];
	const attributes = [...list<PimAttribute>(pim, '/attributes')];
	return {
		families: families.map((family) => ({
			code: isCode(family.code) ? family.code : `Akeneo_${family.code}`,
			label: labelOf(family),
		})),
		attributes: [
			MARKER,
			...attributes.flatMap((attribute) =>
				toOroAttribute(pim, attribute, axes.has(attribute.code)),
			),
		],
		categories: titlePaths(pim, new Set(channels.map(({ category_tree }) => category_tree))),
	};
}
