import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { basename, join, resolve, sep } from 'node:path';
import type { Entity } from '../core/records';
import type { PimState } from '../core/state';
import { mediaFile } from '../media/files';
import { placeholderImage } from '../media/placeholders';
import { blankModel, blankProduct, writeEntity } from '../products/write';
import { SYSTEM } from '../structure/resource';
import { at, eachRow } from './csv';
import type { Row } from './csv';
import { readFlatProduct } from './flat-product';
import { loadStructure } from './structure';

const REQUIRED_FILES = [
	'attributes.csv',
	'categories.csv',
	'channels.csv',
	'families.csv',
	'products.csv',
];

/** Loaded records date from here, so that no poll or delta sync takes them for changes. */
export const LOADED_AT = '2024-01-15T09:00:00Z';

/** The same SKU gets the same UUID on every start, as it would in a PIM that stays up. */
function uuidFor(identifier: string): string {
	const hex = createHash('sha1').update(identifier).digest('hex');
	return hex.replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, '$1-$2-4$3-8$4-$5');
}

function fileStore(pim: PimState, directory: string): (path: string) => string {
	const codes = new Map<string, string>();
	function store(path: string): string {
		const location = resolve(directory, path);
		if (!location.startsWith(directory + sep))
			throw new Error(`The file "${path}" is outside the catalog folder. Move it inside.`);
		const content = existsSync(location) ? readFileSync(location) : placeholderImage(path);
		if (!content) throw new Error(`The file "${path}" is missing. Add it, or empty the cell.`);
		const key = createHash('sha1').update(path).update(content).digest('hex');
		const file = mediaFile({ filename: basename(path), content }, key);
		pim.commit('media_file', SYSTEM, { table: pim.mediaFiles, key: file.code, next: file });
		codes.set(path, file.code);
		return file.code;
	}
	return (path) => codes.get(path) ?? store(path);
}

function loadProducts(pim: PimState, directory: string): void {
	const writer = { pim, author: SYSTEM };
	const storeFile = fileStore(pim, directory);
	const postponed: Array<() => void> = [];

	function load(row: Row, place: string, current: () => Entity): void {
		const { patch, links } = readFlatProduct(pim, row, storeFile);
		const { entity } = writeEntity(writer, current(), patch);
		if (entity.kind === 'product' && !entity.identifier && !row.uuid)
			throw new Error(`The "${pim.identifierAttribute}" cell is empty.`);
		if (Object.keys(links).length > 0)
			postponed.push(() => at(place, () => writeEntity(writer, current(), links)));
	}

	const loadModel = (row: Row, place: string) => {
		if (!row.code) throw new Error('The "code" cell is empty.');
		load(row, place, () => pim.productModels.get(row.code) ?? blankModel(pim, row.code));
	};
	eachRow(directory, 'product_models.csv', (row, place) => row.parent || loadModel(row, place));
	eachRow(directory, 'product_models.csv', (row, place) => row.parent && loadModel(row, place));
	eachRow(directory, 'products.csv', (row, place) => {
		const uuid = row.uuid ?? uuidFor(row[pim.identifierAttribute] ?? '');
		load(row, place, () => pim.productsByUuid.get(uuid) ?? blankProduct(pim, uuid));
	});
	for (const step of postponed) step();
}

/** Loads a folder in the CSV format of Akeneo's own fixtures. */
export function loadCatalog(pim: PimState, catalogDir: string): void {
	const directory = resolve(catalogDir);
	if (!existsSync(directory))
		throw new Error(
			`The catalog folder ${directory} does not exist. Name a folder of Akeneo CSV fixtures.`,
		);
	const missing = REQUIRED_FILES.filter((name) => !existsSync(join(directory, name)));
	if (missing.length > 0)
		throw new Error(
			`The catalog folder ${directory} lacks ${missing.join(', ')}. Name a folder of Akeneo CSV fixtures.`,
		);
	pim.clock.frozenAt(LOADED_AT, () => {
		loadStructure(pim, directory);
		loadProducts(pim, directory);
	});
}
