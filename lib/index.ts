export { AkeneoClient } from './akeneo/client';
export { withPasswordGrant } from './akeneo/password-grant';
export { AkeneoSource } from './akeneo/source';
export { ApiError, ConnectorError, InputError } from './errors';
export { sendWithFetch } from './http/wire';
export { MagentoClient } from './magento/client';
export { MagentoStore } from './magento/sync/store';
export { syncCatalog } from './sync/run';
