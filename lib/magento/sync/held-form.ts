export const VARCHAR_MAX_LENGTH = 255;

/** Magento's three-byte UTF-8 columns turn each emoji into `????` (seen on 2.4.4), so none is sent. */
export function heldText(text: string, maxLength = Infinity): string | null {
	const storable = text.replace(/[\u{10000}-\u{10FFFF}]/gu, '').slice(0, maxLength);
	return storable.trim() === '' ? null : storable;
}

/** Decimal columns have six places. */
export function heldDecimal(amount: number): number {
	return Number(amount.toFixed(6));
}
