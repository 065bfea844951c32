import type { BackendType } from '../eav/values';
import { newAttribute } from './attribute';
import type { Attribute } from './attribute';

type Row = [
	id: number,
	code: string,
	input: string | null,
	backend: BackendType,
	label?: string,
	rest?: Partial<Attribute>,
];

const store = { scope: 'store' } as const;
const website = { scope: 'website' } as const;
const hidden = { visible: false };
const priced = { applyTo: ['simple', 'virtual', 'downloadable', 'bundle', 'configurable'] };
const bundle = { applyTo: ['bundle'], required: true };
const download = { applyTo: ['downloadable'], visible: false };

function choices(labels: Record<string, string>, defaultValue?: string): Partial<Attribute> {
	const fixedOptions = Object.entries(labels).map(([label, value]) => ({ label, value }));
	return { fixedOptions, defaultValue };
}

function countries(): Record<string, string> {
	const names = new Intl.DisplayNames('en', { type: 'region', fallback: 'none' });
	const letters = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'];
	const named = letters
		.flatMap((first) => letters.map((second) => first + second))
		.filter((code) => names.of(code) && new Intl.Locale(`und-${code}`).region === code)
		.map((code) => [String(names.of(code)), code])
		.sort(([a], [b]) => a.localeCompare(b));
	return { ' ': '', ...Object.fromEntries(named) };
}

const layouts = choices({
	'No layout updates': '',
	Empty: 'empty',
	'1 column': '1column',
	'2 columns with left bar': '2columns-left',
	'2 columns with right bar': '2columns-right',
	'3 columns': '3columns',
	'Page -- Full Width': 'cms-full-width',
	'Category -- Full Width': 'category-full-width',
	'Product -- Full Width': 'product-full-width',
});
const dynamic = { ...bundle, defaultValue: '0' };

/** In the order in which a product lists its custom attributes. */
// prettier-ignore
const DEFAULT_SET: Row[] = [
	[87, 'image', 'media_image', 'varchar', 'Base', store],
	[133, 'shipment_type', 'select', 'int', 'Ship Bundle Items', { ...bundle, ...choices({ Together: '0', Separately: '1' }, '0') }],
	[88, 'small_image', 'media_image', 'varchar', 'Small', store],
	[78, 'special_price', 'price', 'decimal', 'Special Price', priced],
	[89, 'thumbnail', 'media_image', 'varchar', 'Thumbnail', store],
	[135, 'swatch_image', 'media_image', 'varchar', 'Swatch', store],
	[79, 'special_from_date', 'date', 'datetime', 'Special Price From Date', { ...website, ...priced }],
	[90, 'media_gallery', 'gallery', 'static', 'Media Gallery'],
	[104, 'page_layout', 'select', 'varchar', 'Layout', { ...store, ...layouts }],
	[80, 'special_to_date', 'date', 'datetime', 'Special Price To Date', { ...website, ...priced }],
	[96, 'gallery', 'gallery', 'varchar', 'Image Gallery'],
	[97, 'status', 'select', 'int', 'Enable Product', { ...website, ...choices({ Enabled: '1', Disabled: '2' }, '1') }],
	[106, 'options_container', 'select', 'varchar', 'Display Product Options In', { ...store, ...choices({ 'Product Info Column': 'container1', 'Block after Info Column': 'container2' }, 'container2') }],
	[81, 'cost', 'price', 'decimal', 'Cost', { userDefined: true, applyTo: ['simple', 'virtual', 'downloadable'] }],
	[91, 'old_id', 'text', 'int', undefined, hidden],
	[92, 'tier_price', 'text', 'decimal', 'Tier Price', priced],
	[98, 'minimal_price', 'price', 'decimal', 'Minimal Price', { ...store, ...priced, ...hidden }],
	[119, 'msrp', 'price', 'decimal', 'Minimum Advertised Price', priced],
	[134, 'gift_message_available', 'select', 'varchar', 'Allow Gift Message', choices({ Yes: '1', No: '0', 'Use config': '2' })],
	[103, 'custom_layout_update', 'textarea', 'text', 'Layout Update XML', { ...store, ...hidden }],
	[120, 'msrp_display_actual_price_type', 'select', 'varchar', 'Display Actual Price', { ...website, ...priced, ...choices({ 'Use config': '0', 'On Gesture': '1', 'In Cart': '2', 'Before Order Confirmation': '3' }, '0') }],
	[123, 'url_key', 'text', 'varchar', 'URL Key', store],
	[73, 'name', 'text', 'varchar', 'Product Name', { ...store, required: true }],
	[132, 'price_view', 'select', 'int', 'Price View', { ...bundle, ...choices({ 'Price Range': '0', 'As Low as': '1' }) }],
	[124, 'url_path', 'text', 'varchar', undefined, { ...store, ...hidden }],
	[107, 'required_options', 'text', 'static', undefined, hidden],
	[108, 'has_options', 'text', 'static', undefined, hidden],
	[109, 'image_label', 'text', 'varchar', 'Image Label', { ...store, ...hidden }],
	[110, 'small_image_label', 'text', 'varchar', 'Small Image Label', { ...store, ...hidden }],
	[111, 'thumbnail_label', 'text', 'varchar', 'Thumbnail Label', { ...store, ...hidden }],
	[112, 'created_at', 'date', 'static', undefined, { ...hidden, required: true }],
	[101, 'custom_design_from', 'date', 'datetime', 'Active From', store],
	[84, 'meta_title', 'text', 'varchar', 'Meta Title', store],
	[74, 'sku', 'text', 'static', 'SKU', { required: true, unique: true }],
	[113, 'updated_at', 'date', 'static', undefined, { ...hidden, required: true }],
	[130, 'sku_type', 'boolean', 'int', 'Dynamic SKU', dynamic],
	[102, 'custom_design_to', 'date', 'datetime', 'Active To', store],
	[85, 'meta_keyword', 'textarea', 'text', 'Meta Keywords', store],
	[77, 'price', 'price', 'decimal', 'Price', { ...priced, required: true }],
	[129, 'price_type', 'boolean', 'int', 'Dynamic Price', dynamic],
	[100, 'custom_design', 'select', 'varchar', 'New Theme', { ...store, ...choices({ '-- Please Select --': '', 'Magento Blank': '1', 'Magento Luma': '2' }) }],
	[86, 'meta_description', 'textarea', 'varchar', 'Meta Description', store],
	[136, 'tax_class_id', 'select', 'int', 'Tax Class', { ...website, ...priced, ...choices({ None: '0', 'Taxable Goods': '2' }, '2') }],
	[116, 'custom_layout', 'select', 'varchar', 'New Layout', { ...store, ...layouts }],
	[117, 'custom_layout_update_file', 'select', 'varchar', 'Custom Layout Update', { ...store, ...choices({ 'No update': '__no_update__' }) }],
	[115, 'quantity_and_stock_status', 'select', 'int', 'Quantity', choices({ 'In Stock': '1', 'Out of Stock': '0' }, '1')],
	[82, 'weight', 'weight', 'decimal', 'Weight', priced],
	[131, 'weight_type', 'boolean', 'int', 'Dynamic Weight', dynamic],
	[105, 'category_ids', 'text', 'static', 'Categories'],
	[99, 'visibility', 'select', 'int', 'Visibility', { ...store, ...choices({ 'Not Visible Individually': '1', Catalog: '2', Search: '3', 'Catalog, Search': '4' }, '4') }],
	[94, 'news_from_date', 'date', 'datetime', 'Set Product as New from Date', website],
	[76, 'short_description', 'textarea', 'text', 'Short Description', store],
	[95, 'news_to_date', 'date', 'datetime', 'Set Product as New to Date', website],
	[75, 'description', 'textarea', 'text', 'Description', store],
	[114, 'country_of_manufacture', 'select', 'varchar', 'Country of Manufacture', { ...website, applyTo: ['simple', 'bundle', 'grouped', 'configurable'], ...choices(countries()) }],
	[125, 'links_purchased_separately', null, 'int', 'Links can be purchased separately', { ...download, required: true }],
	[126, 'samples_title', null, 'varchar', 'Samples title', { ...store, ...download, required: true }],
	[127, 'links_title', null, 'varchar', 'Links title', { ...store, ...download, required: true }],
	[128, 'links_exist', null, 'int', undefined, download],
];

// prettier-ignore
const IN_NO_SET: Row[] = [
	[83, 'manufacturer', 'select', 'int', 'Manufacturer', { userDefined: true, applyTo: ['simple', 'configurable'] }],
	[93, 'color', 'select', 'int', 'Color', { userDefined: true, applyTo: ['simple', 'virtual', 'configurable'] }],
];

export const LAST_BUILT_IN_ID = 136;

export const DEFAULT_SET_CODES = DEFAULT_SET.map(([, code]) => code);

export function builtInAttributes(): Attribute[] {
	return [...DEFAULT_SET, ...IN_NO_SET]
		.map(([id, code, input, backend, label, rest]) =>
			newAttribute({ id, code, input, backend, label, ...rest }),
		)
		.sort((a, b) => a.id - b.id);
}
