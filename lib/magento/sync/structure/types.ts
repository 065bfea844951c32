export interface StructureSettings {
	/** Default: the root category of the website's default store. */
	rootCategoryId?: number;
	/** A website's code, name or id. Default: the oldest website. */
	website?: string;
}

export interface View {
	id: number;
	code: string;
	/** The catalog's locale for its language, such as `fr_FR` for `fr_CA`; else Magento's own. */
	locale: string;
}

export interface Shop {
	/** The locale of global values: the default view's if the catalog has it, else the catalog's first. */
	mainLocale: string;
	/** The base currency. */
	currency: string;
	/** `kgs` or `lbs`. */
	weightUnit: string;
	websiteIds: number[];
	/** The store views of those websites. */
	views: View[];
}

/** The Magento attribute that takes a field. */
export interface Target {
	code: string;
	/** Missing in a preview when the attribute does not exist yet. */
	id?: number;
	/** Magento's `frontend_input`: text, textarea, boolean, date, select, multiselect, price, weight... */
	input: string;
	/** Magento's `backend_type`: varchar (255 characters), text, int, decimal, datetime, static. */
	backendType: string;
	scope: 'global' | 'website' | 'store';
	/** The product types that have it. Empty means all. */
	applyTo: string[];
}

/** In a preview, what does not exist yet has no id. */
export interface StoreOption {
	id?: string;
	/** The admin label. */
	label: string;
}

export interface StoreSet {
	id?: number;
	name: string;
}

export interface StoreCategory {
	id?: number;
	/** Names from below the root, such as `Men / Shoes`. */
	path: string;
}

export interface MagentoStructure {
	shop: Shop;
	signature: string;
	/** Undefined when the field cannot be synced, which has been reported. */
	target(fieldCode: string): Target | undefined;
	/** The option for a PIM code, if it is already known. */
	option(fieldCode: string, optionCode: string): StoreOption | undefined;
	/** Creates it once if it is not. Undefined when that is not possible, which has been reported. */
	ensureOption(fieldCode: string, optionCode: string): Promise<StoreOption | undefined>;
	optionLabel(fieldCode: string, optionId: string): string | undefined;
	/** The Default set for no family. Undefined when the family's set failed, which has been reported. */
	set(family: string | null): StoreSet | undefined;
	isInSet(family: string | null, attributeCode: string): boolean;
	setName(id: number): string | undefined;
	/** Undefined when the category failed, which has been reported. */
	category(code: string): StoreCategory | undefined;
	/** For a category below the root. */
	categoryPath(id: number): string | undefined;
	/** Whether it stands for a category of the PIM. */
	isOurCategory(id: number): boolean;
	/** False in a preview of the first run, when a filter on a marker would be refused. */
	hasMarkers: boolean;
}
