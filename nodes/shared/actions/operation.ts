import type { IBinaryKeyData, INodeProperties } from 'n8n-workflow';
import type { ConnectorError } from '../../../lib/errors';
import type { Item } from './item';

/** An output item that carries binary data. */
export class WithFiles {
	constructor(
		readonly json: object,
		readonly binary: IBinaryKeyData,
	) {}
}

/** What one input item turns into: the JSON of one output item, or of any number. */
export type Output = object | object[];

interface Described {
	/** Title Case, without the resource: "Get Many". */
	name: string;
	value: string;
	/** For the node search: "Get many products". */
	action: string;
	description: string;
	/** Shown only for this resource and operation, besides any condition of their own. */
	fields: INodeProperties[];
}

export interface ItemOperation<Client> extends Described {
	execute(item: Item, client: Client): Promise<Output>;
}

/** For a bulk route. Every item still gets its own result. */
export interface BatchOperation<Client, Line = unknown> extends Described {
	batchSize: number;
	/** An item that throws here fails alone, and is left out of the batch. */
	prepare(item: Item, client: Client): Line | Promise<Line>;
	/** One outcome for each line, in the same order. */
	executeBatch(lines: Line[], client: Client): Promise<Array<Output | ConnectorError>>;
}

export type Operation<Client> = ItemOperation<Client> | BatchOperation<Client>;

export interface Resource<Client> {
	name: string;
	value: string;
	/** The first is the default. The menu is sorted by name. */
	operations: Array<Operation<Client>>;
}
