// A second opinion on the sync: it reads a catalog's CSV files and a store's API, and shares no code
// with lib/ or with the stand-ins.
export { differencesInMagento } from './magento';
export { listMagento, readMagento } from './magento-shelf';
export { differencesInOro } from './oro';
export { listOro, readOro } from './oro-shelf';
export type { Get, Shelf, Shown } from './shelf';
export { readTables } from './tables';
export type { Row, Tables } from './tables';
export type { Share, Verdict } from './tally';
