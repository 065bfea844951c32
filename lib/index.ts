// The package's exports, for use without n8n. docs/library.md describes them, and a release keeps them.
export { AkeneoClient } from './akeneo/client';
export { withPasswordGrant } from './akeneo/password-grant';
export { AkeneoSource } from './akeneo/sync/source';
export { ApiError, ConnectorError, InputError } from './errors';
export { sendWithFetch } from './http/wire';
export { MagentoClient } from './magento/client';
export { authorizationFor as magentoAuthorization } from './magento/signer';
export { MagentoStore } from './magento/sync/store';
export { OroClient } from './oro/client';
export { withClientCredentials } from './oro/client-credentials';
export { OroStore } from './oro/sync/store';
export { htmlReport } from './sync/html-report';
export { syncCatalog } from './sync/run';

export type { AkeneoConnection } from './akeneo/password-grant';
export type { AkeneoSelection } from './akeneo/sync/source';
export type { Transport } from './http/client';
export type { Send } from './http/wire';
export type { MagentoIntegration } from './magento/integration';
export type { MagentoSettings } from './magento/sync/store';
export type { OroApplication } from './oro/client-credentials';
export type { OroSettings } from './oro/sync/store';
export type { ListedChange, Problem, Summary } from './sync/report';
export type { SyncResult, SyncSettings } from './sync/run';
