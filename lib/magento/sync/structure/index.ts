import type { MappedStructure } from '../../../catalog/listing';
import type { Run } from '../../../sync/ports';
import type { MagentoClient } from '../../client';
import type { MagentoStructure, StructureSettings } from './types';

export { ID_MARKER, SYNC_MARKER } from './markers';
export type * from './types';

export declare function prepareStructure(
	client: MagentoClient,
	structure: MappedStructure,
	run: Run,
	settings: StructureSettings,
): Promise<MagentoStructure>;
