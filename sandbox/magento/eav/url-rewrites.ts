import { MagentoError } from '../rest/errors';

const SPELLINGS =
	'@at ©c ®r ™tm ßss æae œoe øo đd ðd łl þp ıi ħh ' +
	'аa бb вv гg дd еe ёjo жzh зz иi йj кk лl мm нn оo пp рr сs тt уu фf хh цc чch шsh щsch ' +
	'ыy эje юju яja єe іi їi ґg ' +
	'αa βb γg δd εe ζz ηi θth ιi κk λl μm νn ξx οo πp ρr σs ςs τt υu φf χch ψps ωo';
const LATIN = new Map(SPELLINGS.split(' ').map((pair) => [pair[0], pair.slice(1)]));

function toLatin(letter: string): string {
	const bare = letter.normalize('NFKD').replace(/[\u0300-\u036f]/g, '');
	return LATIN.get(letter) ?? LATIN.get(bare) ?? bare;
}

/** Magento's cleaning of a URL key: Latin letters and digits, joined by single hyphens. */
export function formatUrlKey(text: string): string {
	return text
		.toLowerCase()
		.replaceAll('&amp;', 'and')
		.replace(/[^ -?A-~]/gu, toLatin)
		.replace(/[^0-9a-z]+/g, '-')
		.replace(/^-|-$/g, '');
}

export function rewriteKey(storeId: number, path: string): string {
	return `${storeId}:${path}`;
}

/** The storefront paths, which products and categories share. */
export class UrlRewrites {
	private readonly owners = new Map<string, string>();
	private readonly owned = new Map<string, string[]>();

	/** Gives each owner exactly these keys, or changes nothing and throws if one is taken. */
	replace(claims: Map<string, string[]>): void {
		const claimed = new Set<string>();
		for (const key of [...claims.values()].flat()) {
			const owner = this.owners.get(key);
			if (claimed.has(key) || (owner !== undefined && !claims.has(owner)))
				throw new MagentoError(400, 'URL key for specified store already exists.');
			claimed.add(key);
		}
		for (const owner of claims.keys()) this.release(owner);
		for (const [owner, keys] of claims) {
			this.owned.set(owner, keys);
			for (const key of keys) this.owners.set(key, owner);
		}
	}

	release(owner: string): void {
		for (const key of this.owned.get(owner) ?? []) this.owners.delete(key);
		this.owned.delete(owner);
	}
}
