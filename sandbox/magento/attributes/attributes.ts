import { MagentoError } from '../rest/errors';
import type { Attribute } from './attribute';
import { builtInAttributes } from './built-in';

/** The product attributes. */
export class Attributes {
	readonly byCode = new Map<string, Attribute>();
	readonly byId = new Map<number, Attribute>();

	constructor() {
		for (const attribute of builtInAttributes()) this.add(attribute);
	}

	add(attribute: Attribute): void {
		this.byCode.set(attribute.code, attribute);
		this.byId.set(attribute.id, attribute);
	}

	remove({ id, code }: Attribute): void {
		this.byCode.delete(code);
		this.byId.delete(id);
	}

	require(codeOrId: string | number): Attribute {
		const found = this.byCode.get(String(codeOrId)) ?? this.byId.get(Number(codeOrId));
		if (found) return found;
		throw new MagentoError(
			404,
			'The attribute with a "%1" attributeCode doesn\'t exist. Verify the attribute and try again.',
			[codeOrId],
		);
	}
}
