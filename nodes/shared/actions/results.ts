import type { IDataObject, IExecuteFunctions, INodeExecutionData } from 'n8n-workflow';
import { ApiError, isApiError } from '../../../lib/errors';
import { toNodeError } from '../errors';
import type { Item } from './item';
import { WithFiles } from './operation';
import type { Output } from './operation';

/** After this many, the other items fail unsent, instead of each waiting through its retries. */
const OUTAGES_IN_A_ROW_MAX = 3;

/** Gathers each item's outcome, and applies the node's On Error setting. */
export class Results {
	private readonly byItem: INodeExecutionData[][] = [];
	private outages: ApiError[] = [];

	constructor(private readonly context: IExecuteFunctions) {}

	/** In the order of the input. */
	get items(): INodeExecutionData[] {
		return this.byItem.flat();
	}

	/** Runs one unit of work, unless the server has been found to be down or to refuse the login. */
	async whileReachable<T>(work: () => Promise<T>): Promise<T> {
		if (this.outages.length >= OUTAGES_IN_A_ROW_MAX) {
			const [first] = this.outages;
			throw first.with({ message: `Not sent. ${first.message}` });
		}
		return work().catch((error: unknown) => {
			if (isApiError(error, 'unavailable', 'authentication')) this.outages.push(error);
			return Promise.reject(error);
		});
	}

	succeed({ index }: Item, output: Output): void {
		this.outages = [];
		const pairedItem = { item: index };
		this.byItem[index] = (Array.isArray(output) ? output : [output]).map((member: object) =>
			member instanceof WithFiles
				? { json: member.json as IDataObject, binary: member.binary, pairedItem }
				: { json: member as IDataObject, pairedItem },
		);
	}

	/** Throws, unless the node is set to continue. */
	fail({ index, subject }: Item, error: unknown): void {
		const failure = toNodeError(this.context.getNode(), error, index);
		if (!this.context.continueOnFail()) {
			const names = Object.entries(subject)
				.filter(([, value]) => !failure.message.includes(`"${value}"`))
				.map(([key, value]) => `${key} "${value}"`);
			if (names.length > 0) failure.message += ` [${names.join(', ')}]`;
			throw failure;
		}
		const httpStatus = error instanceof ApiError ? error.facts.httpStatus : undefined;
		// With any key beside these two, n8n would send the item down the success branch.
		const json = {
			error: failure.message,
			details: { ...subject, remedy: failure.description, httpStatus },
		};
		this.byItem[index] = [{ json, pairedItem: { item: index } }];
	}
}
