import { NodeApiError, NodeOperationError } from 'n8n-workflow';
import type { INode } from 'n8n-workflow';
import { ApiError, ConnectorError } from '../../lib/errors';

/** Built from the message alone, since n8n saves an error's cause with the execution. */
export function toNodeError(
	node: INode,
	error: unknown,
	itemIndex?: number,
): NodeApiError | NodeOperationError {
	if (error instanceof NodeApiError || error instanceof NodeOperationError) return error;
	if (!(error instanceof ConnectorError))
		return new NodeOperationError(node, error as Error, { itemIndex });
	const { message, remedy: description } = error;
	const nodeError =
		error instanceof ApiError
			? new NodeApiError(
					node,
					{ message },
					{ message, description, itemIndex, httpCode: error.facts.httpStatus?.toString() },
				)
			: new NodeOperationError(node, message, { description, itemIndex });
	// n8n swaps a message for a stock one when it holds letters such as "ENOENT", even within a SKU.
	nodeError.message = message;
	return nodeError;
}
