import { isRecord } from '../../collections';
import { InputError } from '../../errors';
import { convertAmount } from '../measurements';
import type { ChannelRecord, ValueRecord } from '../records';
import type { Entity } from './collections';
import type { Schema } from './schema';

/** Which values of a record are wanted, and in which units. */
export interface View {
	channel?: ChannelRecord & { conversion_units?: Record<string, string | undefined> };
	locales: string[];
	attributes: string[];
	convertUnits: boolean;
}

/** Converted here, since only the hosted editions know `convert_measurements`. */
async function converted(schema: Schema, value: ValueRecord, unit: string): Promise<ValueRecord> {
	const { data } = value;
	if (!isRecord(data)) return value;
	const amount = convertAmount(
		await schema.measurements(),
		Number(data.amount),
		String(data.unit),
		unit,
	);
	if (amount === undefined)
		throw new InputError(
			`${data.unit} cannot be converted to ${unit}`,
			"Check the channel's conversion units in Akeneo.",
		);
	return { ...value, data: { amount: String(Number(amount.toPrecision(12))), unit } };
}

/** The route to one record takes no selection in most editions, so it is applied here too. */
export async function applyView(schema: Schema, entity: Entity, view: View): Promise<Entity> {
	const { channel, attributes, convertUnits } = view;
	const locales = view.locales.length > 0 ? view.locales : channel?.locales;
	const isWanted = ({ locale, scope }: ValueRecord): boolean =>
		(!scope || !channel || scope === channel.code) &&
		(!locale || !locales || locales.includes(locale));
	const values: Entity['values'] = {};
	for (const [code, all = []] of Object.entries(entity.values)) {
		const wanted = all.filter(isWanted);
		if (wanted.length === 0 || (attributes.length > 0 && !attributes.includes(code))) continue;
		const unit = convertUnits && channel?.conversion_units?.[code];
		values[code] = unit
			? await Promise.all(wanted.map(async (value) => converted(schema, value, unit)))
			: wanted;
	}
	return { ...entity, values };
}
