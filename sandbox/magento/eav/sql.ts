const PLAIN_ASCII = /^[ -~]*$/;
const VARCHAR_LENGTH = 255;
const TEXT_BYTES = 16_777_215;

/** Equal for texts that `utf8_general_ci` holds equal: case, accents and end spaces do not count. */
export function collationKey(text: string): string {
	const bare = PLAIN_ASCII.test(text)
		? text
		: text
				.normalize('NFD')
				.replace(/[\u0300-\u036f]/g, '')
				.replace(/ß/g, 's');
	return (bare.endsWith(' ') ? bare.replace(/ +$/, '') : bare).toUpperCase();
}

/** The columns hold three bytes a character, so each byte of a longer one becomes `?`. */
export function asText(text: string): string {
	return text.replace(/[\u{10000}-\u{10ffff}]/gu, '????').slice(0, TEXT_BYTES);
}

export function asVarchar(text: string): string {
	return asText(text).slice(0, VARCHAR_LENGTH);
}

export function asDecimal(value: number): string {
	const largest = 99_999_999_999_999;
	// Shifting the exponent rounds the decimal digits, as SQL does, and not the binary value.
	const [digits, exponent] = Math.min(Math.abs(value), largest).toExponential().split('e');
	const millionths = Math.round(Number(`${digits}e${Number(exponent) + 6}`));
	return ((Math.sign(value) * millionths) / 1e6).toFixed(6);
}

export function sqlTime(epochMs: number): string {
	return new Date(epochMs).toISOString().slice(0, 19).replace('T', ' ');
}

/** Reads a date or an ISO time. An offset is dropped, not applied (seen on Magento 2.4.4). */
export function asDateTime(text: string): string | undefined {
	const match = /^\s*(\d{4})[-/](\d\d?)[-/](\d\d?)(?:[T ](\d\d?):(\d\d)(?::(\d\d))?)?/.exec(text);
	if (!match) return undefined;
	const [year, month, day, hour, minute, second] = match.slice(1).map((part) => Number(part ?? 0));
	if (month > 12 || day > 31 || hour > 24 || minute > 59) return undefined;
	return sqlTime(Date.UTC(year, month - 1, day, hour, minute, second));
}
