/** Holds the PIM's id. Products can be filtered by it. */
export const ID_MARKER = 'akeneo_id';
/** Holds the seal and the parent. */
export const SYNC_MARKER = 'akeneo_sync';

export const MARKERS = [ID_MARKER, SYNC_MARKER];
