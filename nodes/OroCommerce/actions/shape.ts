import type { INodeProperties } from 'n8n-workflow';
import type { Query } from '../../../lib/http/query';
import { parseBoolean, parseList } from '../../../lib/input/values';
import { flatten } from '../../../lib/oro/document';
import type { Flat, Included } from '../../../lib/oro/document';
import type { Resource } from '../../../lib/oro/records';
import type { Item } from '../../shared/actions/item';
import { optionsField } from '../../shared/actions/options';

/** How the records of one type are asked for and shown. */
export interface View {
	type: string;
	/** Related records that always come along. */
	include?: string[];
	/** Narrows related types, such as `fields[products]`, unless the user includes records too. */
	narrow?: Query;
	/** Improves on the flat record, in which included records are nested. */
	simplify?(flat: Flat, record: Resource, included: Included): object;
}

export interface Shape {
	query: Query;
	paths: string[];
	simplify?: View['simplify'];
}

export function shapeOptions(more: INodeProperties[] = []): INodeProperties {
	const options: INodeProperties[] = [
		{
			displayName: 'Fields',
			name: 'fields',
			type: 'string',
			default: '',
			placeholder: 'e.g. createdAt, updatedAt',
			description: "The only fields to ask for, by Oro's names and separated by commas",
		},
		{
			displayName: 'Include Related Records',
			name: 'include',
			type: 'string',
			default: '',
			placeholder: 'e.g. organization',
			description: 'Relationships to give as records in place of IDs, separated by commas',
		},
		...more,
	];
	return optionsField(options);
}

const head = (path: string): string => path.split('.')[0];

/** Applies Simplify and the `shapeOptions`. `needed` fields stay in a narrowed reply. */
export function shapeOf(item: Item, view: View, needed: string[] = []): Shape {
	const options = item.options();
	const chosen = parseList(options.fields, 'Fields');
	const asked = parseList(options.include, 'Include Related Records');
	const usual = (view.include ?? []).filter(
		(path) => chosen.length === 0 || chosen.includes(head(path)),
	);
	const paths = [...new Set([...usual, ...asked])];
	// Oro drops an include that the fields leave out (seen on 6.1.11).
	const fields = new Set([...chosen, ...paths.map(head), ...needed]);
	fields.delete('id');
	const simplified = parseBoolean(item.parameter('simplify') ?? true, 'Simplify');
	return {
		paths,
		query: {
			...(asked.length === 0 && usual.length > 0 && view.narrow),
			include: paths.join(',') || undefined,
			...(chosen.length > 0 && { [`fields[${view.type}]`]: [...fields].join(',') }),
		},
		simplify: simplified ? (view.simplify ?? ((flat) => flat)) : undefined,
	};
}

/** Flat, or as Oro sent it with its own share of `included`. */
export function present(record: Resource, included: Included, { paths, simplify }: Shape): object {
	if (simplify) return simplify(flatten(record, included, paths), record, included);
	return paths.length > 0 ? { ...record, included: included.along(record, paths) } : record;
}
