import { holds, where } from './table';
import type { Area } from './table';

export const customers: Area = (shop) => {
	const email = shop.email('customer');
	const held = () => shop.find('/customers/search', 'email', email);
	const address = {
		street: '1 Main St',
		city: 'Austin',
		postcode: '78701',
		region: 'Texas',
		country_id: 'US',
		telephone: '5550100',
		default_billing: true,
	};
	const addresses = [{ city: 'Austin', region: { region_code: 'TX' }, default_billing: true }];

	return {
		'customer.create': async (run) => {
			const fields = { middlename: 'M', suffix: 'Jr', dob: '1990-02-03' };
			const name = { firstname: 'Test', lastname: 'Customer' };
			await run({ email, ...name, fields, addresses: { address: [address] } });
			holds(await held(), [{ ...name, ...fields, addresses }]);
		},
		'customer.update': async (run) => {
			const fields = { lastname: 'Changed' };
			await run({ customer: email, fields, clear: ['middlename', 'dob'] });
			holds(await held(), [
				{ ...fields, middlename: undefined, dob: undefined, suffix: 'Jr', addresses },
			]);
		},
		'customer.update, with a new default address': async (run) => {
			const moved = { ...address, street: '2 Side St', city: 'Dallas' };
			await run({ customer: email, addresses: { address: [moved] } });
			const [customer] = await held();
			holds(customer.addresses, [{ city: 'Austin' }, { city: 'Dallas' }]);
			holds(customer.default_billing, customer.addresses[1].id);
		},
		'customer.get': async (run) =>
			holds(await run({ customer: email }), [{ id: (await held())[0].id, email }]),
		'customer.getAll': async (run) => holds(await run(where('email', email)), [{ email }]),
		'customer.delete': async (run) => {
			await run({ customer: email });
			holds(await held(), []);
		},
	};
};
