import { isBlank, parseJsonObject, parseText } from '../../../../lib/input/values';
import { checkRequired, collection, fillDraft, required, text, toOne } from '../form';
import type { FormField } from '../form';
import { namedIn } from '../references';

const country = text('Country', 'country', {
	placeholder: 'e.g. US',
	description: 'Its name or two-letter code',
});
const region = text('Region', 'region', {
	placeholder: 'e.g. US-CA',
	description: "Its code, with or without the country's",
});

const form: FormField[] = [
	required(text('Street', 'street')),
	required(text('City', 'city')),
	required(text('Postal Code', 'postalCode')),
	required(toOne(country.property, 'countries', namedIn('countries'))),
	text('Street 2', 'street2'),
	text('First Name', 'firstName'),
	text('Last Name', 'lastName'),
	text('Organization', 'organization'),
	text('Phone', 'phone'),
];

export function address(displayName: string, name: string): FormField {
	return {
		property: {
			...collection(displayName, name, [...form, region]),
			description: 'A whole address, with at least street, city, postal code and country',
		},
		async relate(client, given, label) {
			const values = parseJsonObject(given, label);
			if (Object.values(values).every(isBlank)) return undefined;
			checkRequired(form, values, label);
			const draft = await fillDraft(client, 'orderaddresses', form, values);
			const code = parseText(values.region, 'Region').toUpperCase();
			if (code === '') return draft;
			const countryId = [draft.links?.country].flat()[0]?.id;
			const id = code.includes('-') ? code : `${countryId}-${code}`;
			return { ...draft, links: { ...draft.links, region: { type: 'regions', id } } };
		},
	};
}
