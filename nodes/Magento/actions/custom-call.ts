import { InputError } from '../../../lib/errors';
import type { MagentoClient } from '../../../lib/magento/client';
import { customCall } from '../../shared/actions/custom-call';
import { storeViewField, storeViewOf } from '../pickers';

const ROUTE =
	/^(?:\/index\.php)?(?:\/rest)?(?:\/(?!async\/)(\w+))??((?:\/async(?:\/bulk)?)?\/V\d+\/.*)$/;

export const magentoCustomCall = customCall<MagentoClient>({
	examplePath: '/V1/cmsPage/1',
	pathDescription:
		"The route, from /V1 on. A store view named in the path, as in /rest/fr/V1/…, takes the place of 'Store View'.",
	extraFields: [storeViewField],
	async send(request, client, item) {
		const [, storeView = storeViewOf(item), path] = ROUTE.exec(request.path) ?? [];
		if (path === undefined)
			throw new InputError("'Path' is not a REST route", 'Start it with /V1/ or /async/.');
		return client.json({ ...request, path, storeView });
	},
});
