/** The JSON:API shapes that Oro sends. */
export interface Identifier {
	type: string;
	id: string;
}

export interface Resource<Attributes = Record<string, unknown>> extends Identifier {
	attributes?: Attributes;
	relationships?: Record<string, { data?: Identifier | Identifier[] | null } | undefined>;
	meta?: Record<string, unknown>;
}

export interface Document<Data = Resource> {
	data: Data;
	included?: Resource[];
	links?: { next?: string };
	meta?: Record<string, unknown>;
}
