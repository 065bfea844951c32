import type { OroState } from '../state';
import type { Row, Values } from '../store';
import type { Context } from './context';
import type { Sent } from './document';
import { violation } from './errors';
import type { Fault } from './errors';
import { isLink } from './schema';
import type { ResourceType } from './schema';

/** What the records of one write share. */
export interface Write {
	context: Context;
	entries: Entry[];
	faults: Fault[];
}

/** One record in the middle of a write. */
export class Entry {
	readonly state: OroState;
	readonly before: Values;
	/** Owned rows that the request let go of. */
	readonly dropped: Row[] = [];
	/** Fields whose value could not be read, and which are therefore not checked further. */
	readonly unreadable = new Set<string>();
	/** Ids set aside, by field, for rows that Oro adds by itself. */
	readonly reservedIds = new Map<string, string[]>();

	constructor(
		readonly write: Write,
		readonly type: ResourceType,
		readonly sent: Sent,
		readonly row: Row,
		readonly isNew: boolean,
	) {
		this.state = write.context.state;
		this.before = { ...row.values };
	}

	has(name: string): boolean {
		return name in this.sent.attributes || name in this.sent.relationships;
	}

	set(values: Values): void {
		this.state.update(this.row, values);
	}

	linked(name: string): Row[] {
		return this.write.context.linked(this.row, name, this.type.fields[name]);
	}

	/** The entry of another row, if the same request writes it. */
	entryOf(row?: Row): Entry | undefined {
		return this.write.entries.find((entry) => entry.row === row);
	}

	pointer(name?: string): string | undefined {
		const { pointer } = this.sent;
		if (!name) return pointer === '/data' ? undefined : pointer;
		if (name === 'sku' && this.write.context.usesSku(this.type.name)) return `${pointer}/id`;
		return isLink(this.type.fields[name])
			? `${pointer}/relationships/${name}/data`
			: `${pointer}/attributes/${name}`;
	}

	fail(constraint: string, detail: string, name?: string, below = ''): void {
		const pointer = this.pointer(name);
		this.write.faults.push(violation(constraint, detail, pointer && pointer + below));
	}
}
