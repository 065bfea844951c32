import { ANY_LOCALE } from '../../catalog/model';
import type { Attribute, Localized, Measurement, Product, Value } from '../../catalog/model';
import { isRecord } from '../../collections';
import { convertAmount } from '../measurements';
import { recordsIn } from '../products/collections';
import type { Entity } from '../products/collections';
import { kindOf } from '../products/schema';
import type { MeasurementFamilyRecord } from '../records';
import type { AttributeRecord } from './attributes';
import { Codes, fold } from './codes';
import type { PimStructure } from './structure';

type Read = (data: unknown) => Value | undefined;

const isFilled = (data: unknown): boolean =>
	data !== null && data !== undefined && data !== '' && !(Array.isArray(data) && !data.length);

function numberOf(data: unknown): number | undefined {
	return isFilled(data) && Number.isFinite(Number(data)) ? Number(data) : undefined;
}

/** Akeneo's four decimals, but never so few digits that a small amount turns into zero. */
const rounded = (amount: number): number =>
	Number(Math.abs(amount) >= 0.1 ? amount.toFixed(4) : amount.toPrecision(4));

function measurementReader(
	family: MeasurementFamilyRecord | undefined,
	wantedUnit: string | undefined,
): (data: unknown) => Measurement | undefined {
	const units = new Codes(Object.values(family?.units ?? {}));
	const [wanted, kilogram] = [units.get(wantedUnit), units.get('KILOGRAM')];
	return (data) => {
		if (!isRecord(data)) return undefined;
		const amount = numberOf(data.amount);
		if (amount === undefined) return undefined;
		const unit = units.get(String(data.unit));
		if (!family || !unit) return { amount, unit: String(data.symbol ?? data.unit ?? '') };
		const amountIn = ({ code }: { code: string }): number =>
			convertAmount([family], amount, unit.code, code) ?? amount;
		const shown = wanted ?? unit;
		return {
			amount: shown === unit ? amount : rounded(amountIn(shown)),
			unit: shown.symbol || shown.code,
			...(kilogram && { kilograms: Number(amountIn(kilogram).toPrecision(12)) }),
		};
	};
}

function pricesOf(data: unknown, currencies: string[]): Value | undefined {
	const amounts = recordsIn(data)
		.map(({ currency, amount }) => [String(currency), numberOf(amount)] as const)
		.filter(([currency, amount]) => amount !== undefined && currencies.includes(currency));
	return amounts.length > 0 ? { amounts: Object.fromEntries(amounts) } : undefined;
}

/** Turns Akeneo's values into the neutral ones of the selected channel and locales. */
export class ValueReader {
	private readonly readers: Codes<{ code: string; read: Read }>;

	constructor(
		private readonly pim: PimStructure,
		private readonly convertUnits: boolean,
	) {
		this.readers = new Codes(
			pim.structure.attributes.flatMap((attribute) => {
				const record = pim.attributes.get(attribute.code);
				return record ? { code: attribute.code, read: this.readerFor(attribute, record) } : [];
			}),
		);
	}

	valuesOf({ values, identifier }: Entity): Product['values'] {
		const { channel, locales } = this.pim.selection;
		const all = new Map<string, Localized>();
		for (const [code, entries = []] of Object.entries(values)) {
			const reader = this.readers.get(code);
			if (!reader) continue;
			for (const { locale, scope, data } of entries) {
				if (scope && fold(scope) !== fold(channel.code)) continue;
				const key = locale ? locales.find((known) => fold(known) === fold(locale)) : ANY_LOCALE;
				const value = key && isFilled(data) ? reader.read(data) : undefined;
				if (key && value !== undefined)
					all.set(reader.code, { ...all.get(reader.code), [key]: value });
			}
		}
		if (identifier) all.set(this.pim.identifier, { [ANY_LOCALE]: identifier });
		return Object.fromEntries(all);
	}

	private readerFor({ type, options }: Attribute, record: AttributeRecord): Read {
		if (kindOf(record) === 'measurement') return this.measurementFor(record, type === 'select');
		const known = new Codes(options);
		const optionOf = (code: unknown): string => known.get(String(code))?.code ?? String(code);
		switch (type) {
			case 'integer':
			case 'decimal':
				return numberOf;
			case 'boolean':
				return (data) => (typeof data === 'boolean' ? data : undefined);
			case 'date':
				// Midnight in the server's zone, which in UTC may be the day before.
				return (data) => String(data).slice(0, 10);
			case 'select':
				return optionOf;
			case 'multiselect':
				return (data) => [...new Set([data].flat().map(optionOf))];
			case 'price':
				return (data) => pricesOf(data, this.pim.structure.currencies);
			case 'image':
			case 'file':
				return (data) => ({
					key: String(data),
					fileName: String(data).replace(/^(.*\/)?([\da-f]{40}_)?/, ''),
				});
			default:
				if (kindOf(record) === 'codes') return (data) => [data].flat().join(', ');
				return (data) => (typeof data === 'string' ? data : JSON.stringify(data));
		}
	}

	private measurementFor({ code, metric_family }: AttributeRecord, isAxis: boolean): Read {
		const units = Object.entries(this.pim.selection.channel.conversion_units ?? {});
		const wanted = units.find(([attribute]) => fold(attribute) === fold(code))?.[1];
		const read = measurementReader(
			this.pim.measurements.get(metric_family),
			this.convertUnits ? wanted : undefined,
		);
		if (!isAxis) return read;
		return (data) => {
			const measurement = read(data);
			return measurement && `${measurement.amount} ${measurement.unit}`;
		};
	}
}
