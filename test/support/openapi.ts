import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import { parse } from 'yaml';
import type { StandInReply, StandInRequest, StandInServer } from '../../sandbox/kit/server';
import { KNOWN_SPEC_ERRORS } from './openapi-errata';
import { sharedPath } from './shared-data';

const SPECS = {
	akeneo: {
		file: 'akeneo/data/openapi/akeneo-web-api.swagger2.json',
		route: /\/api\/rest\/v1\/.*$/,
	},
	magento: { file: 'magento/data/admin-schema-2.4.6.yaml', route: /(?<=\/rest(\/\w+)?)\/V1\/.*$/ },
};
type Vendor = keyof typeof SPECS;

const violations = new Set<string>();
const checkers: Partial<Record<Vendor, ReturnType<typeof checkerFor>>> = {};

afterEach(() => {
	const found = [...violations];
	violations.clear();
	expect(found).toEqual([]);
});

/** Parsing Magento's YAML takes seconds, so its JSON is kept between test files. */
function load(file: string) {
	if (file.endsWith('.json')) return JSON.parse(readFileSync(sharedPath(file), 'utf8'));
	const folder = join(__dirname, '../../node_modules/.cache');
	const cached = join(folder, `${file.replaceAll('/', '-')}.json`);
	if (!existsSync(cached)) {
		mkdirSync(folder, { recursive: true });
		writeFileSync(
			cached + process.pid,
			JSON.stringify(parse(readFileSync(sharedPath(file), 'utf8'))),
		);
		renameSync(cached + process.pid, cached);
	}
	return JSON.parse(readFileSync(cached, 'utf8'));
}

/** Swagger 2 has no word for null, and keywords of its own. Formats and examples are not checked. */
function toJsonSchema(schema: any): any {
	if (!schema) return {};
	if (schema.$ref) return { $ref: schema.$ref.replace('#/definitions/', 'spec#/definitions/') };
	const members = Object.entries(schema.properties ?? {}).map(([name, member]) => [
		name,
		toJsonSchema(member),
	]);
	return {
		...(['string', 'number', 'integer', 'boolean', 'array', 'object'].includes(schema.type) && {
			type: [schema.type, 'null'],
		}),
		...(schema.properties && { properties: Object.fromEntries(members) }),
		...(Array.isArray(schema.required) && { required: [...new Set(schema.required)] }),
		...(schema.items && { items: toJsonSchema(schema.items) }),
		...(schema.allOf && { allOf: schema.allOf.map(toJsonSchema) }),
	};
}

function parsed(body: string | Buffer | undefined) {
	try {
		return JSON.parse(String(body));
	} catch {
		return undefined;
	}
}

function checkerFor(vendor: Vendor) {
	const spec = load(SPECS[vendor].file);
	const ajv = new Ajv({ allErrors: true, strict: false, validateSchema: false, inlineRefs: false });
	const definitions = Object.entries(spec.definitions ?? {}).map(([name, schema]) => [
		name,
		toJsonSchema(schema),
	]);
	ajv.addSchema({ definitions: Object.fromEntries(definitions) }, 'spec');
	const variables = (template: string) => template.split('{').length;
	const templates = Object.keys(spec.paths)
		.sort((a, b) => variables(a) - variables(b) || b.length - a.length)
		// Akeneo's codes may hold slashes.
		.map(
			(template) =>
				[
					template,
					new RegExp(`^${template.replace(/\{.*?\}/g, vendor === 'akeneo' ? '(.+)' : '[^/]+')}$`),
				] as const,
		);
	if (vendor === 'akeneo') templates.sort(([a], [b]) => b.split('/').length - a.split('/').length);
	const compiled = new Map<object, ReturnType<Ajv['compile']>>();

	function faultsOf(schema: object | undefined, value: unknown) {
		if (!schema || value === undefined) return [];
		const validate = compiled.get(schema) ?? ajv.compile(toJsonSchema(schema));
		compiled.set(schema, validate);
		return validate(value)
			? []
			: validate.errors!.map(
					({ instancePath, message }) => `${instancePath.replace(/\/\d+/g, '/*')} ${message}`,
				);
	}

	return (request: StandInRequest, reply: StandInReply): string[] => {
		const route = SPECS[vendor].route.exec(request.path)?.[0];
		if (!route) return [];
		const method = request.method.toLowerCase();
		const template = templates.find(
			([name, pattern]) => pattern.test(route) && spec.paths[name][method],
		)?.[0];
		if (!template) return [`${request.method} ${route} is not described`];
		const { parameters = [], responses } = spec.paths[template][method];
		const declared = parameters.map((parameter: any) =>
			parameter.$ref ? spec.parameters[parameter.$ref.split('/').pop()] : parameter,
		);
		const plain = (name: string) =>
			name.replace(/\[\d*\]/g, '').replace(/_(\w)/g, (_, letter) => letter.toUpperCase());
		const names = new Set(declared.map(({ name }: any) => plain(name)));
		// A line-based bulk call of one line is JSON too, and is described by its line.
		const faults = [
			...[...request.query.keys()]
				.filter((name) => !names.has(plain(name)))
				.map((name) => `query ${name} is not described`),
			...faultsOf(
				declared.find((parameter: any) => parameter.in === 'body')?.schema,
				parsed(request.body),
			).map((fault) => `request ${fault}`),
			// A field selection leaves required members out.
			...faultsOf(responses[reply.status]?.schema, parsed(reply.body))
				.filter((fault) => !(request.query.has('fields') && fault.includes('required')))
				.map((fault) => `reply ${fault}`),
		];
		return faults.map((fault) => `${request.method} ${template} ${fault}`);
	};
}

/**
 * Fails the running test when a request that the stand-in accepts, or its reply, departs from the
 * vendor's API description. Call it before adding faults. Does nothing when ../shared is absent.
 */
export function checkAgainstOpenApi(standIn: StandInServer, vendor: Vendor) {
	if (!existsSync(sharedPath())) return;
	const check = (checkers[vendor] ??= checkerFor(vendor));
	standIn.intercept(async (request, proceed) => {
		const reply = await proceed();
		if (typeof reply === 'object' && reply.status < 300) {
			for (const fault of check(request, reply)) {
				if (!KNOWN_SPEC_ERRORS[vendor].some(([pattern]) => pattern.test(fault)))
					violations.add(fault);
			}
		}
		return reply;
	});
}
