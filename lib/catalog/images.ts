import { shortHash, slug } from '../text';
import type { Media } from './model';

/** With the mark, the extension and a `_1` of the store's, this stays below Magento's 90 characters. */
const NAME_MAX_LENGTH = 50;
const MARK_LENGTH = 12;
const MARKED_NAME = new RegExp(`-pim([0-9a-f]{${MARK_LENGTH}})(?:_\\d+)*(?:\\.\\w+)?$`);

/** The original name, with a mark made from the PIM's key so that it is known again without a download. */
export function imageFileName({ key, fileName }: Media): string {
	const [, name = fileName, extension] = /^(.*)(\.[a-z0-9]{2,5})$/i.exec(fileName) ?? [];
	return `${slug(name).slice(0, NAME_MAX_LENGTH) || 'image'}-pim${shortHash(key, MARK_LENGTH)}${extension?.toLowerCase() ?? ''}`;
}

/** Takes a file name or a path. Undefined for an image that is not ours. */
export function imageMarkOf(fileName: string): string | undefined {
	return MARKED_NAME.exec(fileName)?.[1];
}
