import { MagentoError } from '../rest/errors';
import { routesFor, text } from '../rest/input';
import type { Route } from '../rest/route';
import { REGIONS } from './regions';

/** The store's general/country/allow, with the three-letter codes. */
const ALLOWED = new Map(Object.entries({ CA: 'CAN', GB: 'GBR', NL: 'NLD', US: 'USA' }));

const names = new Intl.DisplayNames('en', { type: 'region' });

/** Magento\Directory\Model\CountryInformationAcquirer. */
export const countryRoutes: Route[] = [
	routesFor('anonymous')('GET /V1/directory/countries/:countryId', { countryId: text }, (sent) => {
		const { countryId: id } = sent;
		if (!ALLOWED.has(id)) throw new MagentoError(404, "The country isn't available.");
		const regions = REGIONS.filter(({ country }) => country === id).map((region) => ({
			id: String(region.id),
			code: region.code,
			name: region.name,
		}));
		return {
			id,
			two_letter_abbreviation: id,
			three_letter_abbreviation: ALLOWED.get(id),
			full_name_locale: names.of(id),
			full_name_english: names.of(id),
			available_regions: regions.length > 0 ? regions : undefined,
		};
	}),
];
