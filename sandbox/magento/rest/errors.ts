export type ErrorParameters = unknown[] | Record<string, unknown>;

export interface ErrorDetail {
	message: string;
	parameters?: ErrorParameters;
}

/** An error as Magento sends it: the message is a template that `parameters` would fill. */
export class MagentoError extends Error {
	constructor(
		readonly status: number,
		message: string,
		readonly parameters?: ErrorParameters,
		readonly errors?: ErrorDetail[],
	) {
		super(message);
	}

	toBody(): ErrorDetail & { errors?: ErrorDetail[] } {
		return { message: this.message, errors: this.errors, parameters: this.parameters };
	}

	/** The message with its placeholders filled in, as one exception quotes another. */
	filledMessage(): string {
		const { parameters = [] } = this;
		const values: Record<string, unknown> = Array.isArray(parameters)
			? Object.fromEntries(parameters.map((value, index) => [index + 1, value]))
			: parameters;
		return this.message.replace(/%(\w+)/g, (text, name: string) =>
			name in values ? String(values[name]) : text,
		);
	}
}

/** A PHP type error escapes the REST layer, so its reply is not JSON. */
export class PhpError extends MagentoError {
	constructor() {
		super(500, 'An error has happened during application run. See exception log for details.');
	}
}

export function internalError(): MagentoError {
	const report = `webapi-${Date.now().toString(16).padStart(13, '6')}`;
	return new MagentoError(
		500,
		`Internal Error. Details are available in Magento log file. Report ID: ${report}`,
	);
}

export function requiredField(fieldName: string): MagentoError {
	return new MagentoError(400, '"%fieldName" is required. Enter and try again.', { fieldName });
}

export function invalidField(fieldName: string, value: unknown): MagentoError {
	return new MagentoError(400, 'Invalid value of "%value" provided for the %fieldName field.', {
		fieldName,
		value,
	});
}

export function noSuchEntity(fieldName: string, fieldValue: unknown): MagentoError {
	return new MagentoError(404, 'No such entity with %fieldName = %fieldValue', {
		fieldName,
		fieldValue,
	});
}

/** One fault is sent as it is, and several under a common heading. */
export function throwInputErrors(faults: MagentoError[]): void {
	if (faults.length === 1) throw faults[0];
	if (faults.length === 0) return;
	const details = faults.map(({ message, parameters }) => ({ message, parameters }));
	throw new MagentoError(400, 'One or more input exceptions have occurred.', undefined, details);
}
