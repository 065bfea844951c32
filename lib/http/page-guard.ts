import { shortHash } from '../text';
import type { HttpClient } from './client';

/** Ten million records at 100 a page. */
export const PAGES_MAX = 100_000;

/** Gives the check for each page of one list: no page comes twice, and the list has an end. */
export function pageGuard(http: HttpClient, path: string): (page: unknown) => void {
	const visited = new Set<string>();
	return (page) => {
		const mark = shortHash(JSON.stringify(page), 16);
		if (visited.has(mark)) throw http.unexpected(`the pages of ${path} lead in a circle`);
		if (visited.add(mark).size > PAGES_MAX)
			throw http.unexpected(`the list ${path} has more than ${PAGES_MAX} pages`);
	};
}
