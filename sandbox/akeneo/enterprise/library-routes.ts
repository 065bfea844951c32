import { json } from '../../kit/server';
import type { StandInReply } from '../../kit/server';
import { DAY_MS } from '../core/clock';
import { fail, notFound, unprocessable } from '../core/errors';
import { isObject, isStrings, tryParse } from '../core/json';
import type { LibraryItem } from '../core/library';
import { bulkArray } from '../http/bulk';
import { cursorPage, where } from '../http/paging';
import { MULTIPART_TYPE } from '../http/route';
import type { Call, Route } from '../http/route';
import {
	among,
	booleanValue,
	isoValue,
	searchPredicate,
	updatedAfter,
	wrongValue,
} from '../http/search';
import type { Condition, Filters, Predicate } from '../http/search';
import { download, uploadedFile } from '../media/files';
import { find, present, presentListed, recordRoutes, save } from '../structure/resource';
import type { Resource, Stored } from '../structure/resource';
import { libraryItems } from './library-items';
import { ASSET_FAMILIES, REFERENCE_ENTITIES, fileLink } from './library-kinds';
import type { LibraryKind } from './library-kinds';
import { libraryAttributes, libraryFamilies, libraryOptions } from './library-structure';

/** These lists take no `limit`. */
const PAGE_SIZE = 100;

function between(condition: Condition, isInside: boolean): Predicate<LibraryItem> {
	if (!isStrings(condition.value) || condition.value.length !== 2)
		throw wrongValue(condition, 'an array with 2 elements');
	const [from, to] = condition.value.map((end) => isoValue(condition, end));
	return ({ updated }) => (updated >= from && updated <= to) === isInside;
}

function completeFilter(
	kind: LibraryKind,
	{ pim, params }: Call,
	condition: Condition,
): Predicate<LibraryItem> {
	const { channel, locales } = condition.context;
	if (typeof channel !== 'string' || !isStrings(locales))
		throw unprocessable('The "complete" filter expects a "channel" and "locales".');
	const wanted = booleanValue(condition);
	const required = kind
		.of(pim)
		.attributes.of(params.family)
		.all()
		.filter((attribute) => attribute.is_required_for_completeness);
	const isFilled = (item: LibraryItem, code: string, locale: string) =>
		item.values[code]?.some(
			(value) => (value.locale ?? locale) === locale && (value.channel ?? channel) === channel,
		);
	return (item) =>
		required.every(({ code }) => locales.every((locale) => isFilled(item, code, locale))) ===
		wanted;
}

function itemPredicate(kind: LibraryKind, call: Call): Predicate<LibraryItem> {
	const { pim, query } = call;
	const channel = query.get('channel');
	if (channel !== null && !pim.channels.get(channel))
		throw unprocessable(`Channel "${channel}" does not exist.`);
	const inactive = query
		.get('locales')
		?.split(',')
		.find((locale) => !pim.isLocaleActive(locale));
	if (inactive !== undefined)
		throw unprocessable(`Locale "${inactive}" does not exist or is not activated.`);
	const filters: Filters<LibraryItem> = {
		code: { IN: among((item) => item.code) },
		complete: { '=': (condition) => completeFilter(kind, call, condition) },
		updated: {
			'>': updatedAfter,
			'<': (condition) => {
				const until = isoValue(condition);
				return ({ updated }) => updated < until;
			},
			BETWEEN: (condition) => between(condition, true),
			'NOT BETWEEN': (condition) => between(condition, false),
			'SINCE LAST N DAYS':
				({ value }) =>
				({ updated }) =>
					updated > pim.clock.now() - Number(value) * DAY_MS,
		},
	};
	// `complete` is documented as one condition, where every other property takes a list.
	const search = tryParse(query.get('search') ?? '');
	const listed =
		isObject(search) &&
		isObject(search.complete) &&
		JSON.stringify({ ...search, complete: [search.complete] });
	return searchPredicate(listed ? new URLSearchParams({ search: listed }) : query, filters);
}

function cursorList<T extends Stored>(
	resource: Resource<T>,
	predicate?: (call: Call) => Predicate<T>,
): Route {
	const handle = (call: Call) => {
		const table = resource.table(call);
		const matches = predicate?.(call) ?? (() => true);
		return cursorPage<T>(
			call,
			{
				read: (cursor) => where(table.after(cursor), matches),
				cursorOf: ({ code }) => code,
				present: (record) => presentListed(resource, call, record),
			},
			PAGE_SIZE,
		);
	};
	return { method: 'GET', path: resource.path, subject: resource.subject, handle };
}

/** Attributes and their options come as a bare array. */
function bareList<T extends Stored>(resource: Resource<T>): Route {
	const handle = (call: Call) =>
		json(
			200,
			resource
				.table(call)
				.all()
				.map((record) => present(resource, call, record)),
		);
	return { method: 'GET', path: resource.path, subject: resource.subject, handle };
}

function fileRoutes(kind: LibraryKind): Route[] {
	const { path, header } = kind.files;
	const { subject } = kind.item;
	return [
		{
			method: 'POST',
			path,
			subject,
			mediaType: MULTIPART_TYPE,
			handle(call) {
				const file = uploadedFile(call);
				call.pim.commit('media_file', call.author, {
					table: kind.of(call.pim).files,
					key: file.code,
					next: file,
				});
				return {
					status: 201,
					headers: { location: fileLink(kind, call, file.code).href, [header]: file.code },
				};
			},
		},
		{
			method: 'GET',
			path: `${path}/*code`,
			subject,
			mediaType: '*/*',
			handle: ({ pim, params }) =>
				download(kind.of(pim).files.get(params.code) ?? fail(notFound('Media file', params.code))),
		},
	];
}

function routesOf(kind: LibraryKind): Route[] {
	const families = libraryFamilies(kind);
	const attributes = libraryAttributes(kind);
	const options = libraryOptions(kind);
	const items = libraryItems(kind);
	const saveMany = (call: Call) => {
		// An unknown family fails the whole call, not each item.
		items.table(call);
		return bulkArray(call, (code, patch) => save(items, call, code, patch));
	};
	return [
		cursorList(families),
		...recordRoutes(families),
		bareList(attributes),
		...recordRoutes(attributes),
		bareList(options),
		...recordRoutes(options),
		cursorList(items, (call) => itemPredicate(kind, call)),
		...recordRoutes(items),
		{ method: 'PATCH', path: items.path, subject: items.subject, handle: saveMany },
		...fileRoutes(kind),
	];
}

const assets = libraryItems(ASSET_FAMILIES);

function deleteAsset(call: Call): StandInReply {
	call.pim.commit('asset', call.author, {
		table: assets.table(call),
		key: find(assets, call).code,
	});
	return { status: 204 };
}

export const libraryRoutes: Route[] = [
	...routesOf(REFERENCE_ENTITIES),
	...routesOf(ASSET_FAMILIES),
	{ method: 'DELETE', path: `${assets.path}/:code`, subject: 'assets', handle: deleteAsset },
];
