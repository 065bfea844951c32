import { accessDenied } from '../api/errors';
import { CRUD, each, many, one, ORGANIZATION, OWNER, required, timestamps } from '../api/schema';
import type { Check, Fields, ResourceType } from '../api/schema';
import type { OroState } from '../state';
import type { Row } from '../store';

const COMMON: Fields = {
	externalId: { kind: 'string', filter: 'list' },
	owner: OWNER,
	organization: ORGANIZATION,
	salesRepresentatives: many('users'),
	attachments: many('attachments'),
	activityNotes: many('notes'),
};

const isEmail: Check = (email) =>
	!!email &&
	!/^[^@\s]+@[^@\s.]+\.[^@\s]+$/.test(String(email)) && [
		'email',
		'This value is not a valid email address.',
	];

const isUnused: Check = (email, { state }) =>
	state.find('customerusers', 'email', email).length > 1 && [
		'unique customer user name and email',
		'This email is already used.',
	];

export const CUSTOMER_TYPES: ResourceType[] = [
	{
		name: 'customers',
		actions: [...CRUD, 'batch'],
		fields: {
			name: { kind: 'string', filter: true, checks: [required()] },
			...timestamps(true),
			parent: one('customers'),
			children: many('customers', { inverse: 'parent' }),
			addresses: many('customeraddresses'),
			group: one('customergroups'),
			users: many('customerusers', { inverse: 'customer' }),
			...COMMON,
			paymentTerm: one('paymentterms'),
			taxCode: one('customertaxcodes'),
			internal_rating: one('customerratings'),
		},
		beforeDelete({ id }: Row, state: OroState): void {
			if (['orders', 'customerusers'].some((type) => state.find(type, 'customer', id).length))
				throw accessDenied(
					'The delete operation is forbidden. Reason: has associations to other entities.',
				);
		},
	},
	{
		name: 'customergroups',
		actions: CRUD,
		fields: {
			name: { kind: 'string', filter: true, checks: [required()] },
			owner: OWNER,
			organization: ORGANIZATION,
		},
	},
	{
		name: 'customerusers',
		actions: [...CRUD, 'batch'],
		fields: {
			confirmed: { kind: 'boolean', default: true },
			email: { kind: 'string', filter: true, checks: [required(), isEmail, isUnused] },
			password: { kind: 'string', hidden: 'writeOnly' },
			...each('firstName lastName', { kind: 'string', checks: [required()] }),
			...each('namePrefix middleName nameSuffix', { kind: 'string' }),
			birthday: { kind: 'date' },
			...timestamps(),
			...each('enabled isGuest', { kind: 'boolean', default: false }),
			loginCount: { kind: 'integer', default: 0, ignored: 'always' },
			...each('lastLogin passwordRequestedAt passwordChangedAt', {
				kind: 'datetime',
				ignored: 'always',
			}),
			userRoles: many('customeruserroles'),
			customer: one('customers', { checks: [required()] }),
			addresses: many('customeruseraddresses'),
			...COMMON,
			activityEmails: many('emails'),
			auth_status: one('customeruserauthstatuses', { default: 'active' }),
		},
	},
];
