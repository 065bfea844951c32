export interface StoreViewOption {
	code: string;
	locale: string;
	name?: string;
	/** The code of the view's website; `base` unless given. */
	website?: string;
	currency?: string;
}

export interface StoreView {
	id: number;
	code: string;
	name: string;
	locale: string;
	currency: string;
	/** Each website has one store group, with the same id. */
	websiteId: number;
}

export const ADMIN_VIEW: StoreView = {
	id: 0,
	code: 'admin',
	name: 'Admin',
	locale: 'en_US',
	currency: 'USD',
	websiteId: 0,
};

const DEFAULT_VIEWS: StoreViewOption[] = [
	{ code: 'default', locale: 'en_US', name: 'Default Store View' },
	{ code: 'fr', locale: 'fr_FR', name: 'French' },
];

export class Stores {
	/** Without the admin view. */
	readonly views: StoreView[];
	readonly websites: { id: number; code: string }[];

	constructor(options = DEFAULT_VIEWS) {
		const codes = [...new Set(options.map(({ website = 'base' }) => website))];
		this.websites = codes.map((code, index) => ({ id: index + 1, code }));
		this.views = options.map(({ code, locale, name, website, currency }, index) => ({
			id: index + 1,
			code,
			name: name ?? code,
			locale,
			currency: currency ?? 'USD',
			websiteId: codes.indexOf(website ?? 'base') + 1,
		}));
	}

	byId(id: number): StoreView | undefined {
		return id === 0 ? ADMIN_VIEW : this.views.find((view) => view.id === id);
	}

	byCode(code: string): StoreView | undefined {
		return code === 'all' ? ADMIN_VIEW : this.views.find((view) => view.code === code);
	}

	ofWebsite(websiteId: number): StoreView[] {
		return this.views.filter((view) => view.websiteId === websiteId);
	}

	hasWebsite(id: number): boolean {
		return id === 0 || this.websites.some((website) => website.id === id);
	}
}
