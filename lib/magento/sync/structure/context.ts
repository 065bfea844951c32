import type { Labels } from '../../../catalog/model';
import { failsAlone } from '../../../errors';
import { isDoubtful } from '../../../sync/plan';
import type { Report, Subject } from '../../../sync/report';
import type { MagentoClient } from '../../client';
import { VARCHAR_MAX_LENGTH, heldText } from '../held-form';
import type { Shop, View } from './types';

const CREATE_ATTEMPTS = 3;

export interface Context {
	client: MagentoClient;
	preview: boolean;
	report: Report;
	shop: Shop;
	/** The shop's views whose locale the catalog has. */
	translatedViews: View[];
	/** The views of other websites, whose labels a write must keep. */
	otherViews: View[];
	/** What could not be made, so that the run that makes it can be told from this one. */
	failed: Subject[];
}

export const folded = (name = ''): string => name.trim().toLowerCase();

/** As Magento will hold it. */
export function heldLabel(text = ''): string | undefined {
	return heldText(text.trim(), VARCHAR_MAX_LENGTH)?.trim();
}

/** A locale without a label inherits the main one. */
export function labelFor(
	labels: Labels,
	{ mainLocale }: Shop,
	locale = mainLocale,
): string | undefined {
	return heldLabel(labels[locale]) ?? heldLabel(labels[mainLocale]);
}

/** Reports a failure that concerns only this part of the structure, and throws any other. */
export async function attempt<T>(
	{ report, failed }: Context,
	subjects: Subject[],
	work: () => Promise<T>,
): Promise<T | undefined> {
	try {
		return await work();
	} catch (error) {
		if (!failsAlone(error)) throw error;
		for (const subject of subjects) {
			report.fail(subject, error);
			failed.push(subject);
		}
		return undefined;
	}
}

/** A refusal may mean that another run was first, and a lost reply that we were. So both look. */
export async function createOrAdopt<T>(
	client: MagentoClient,
	create: () => Promise<T>,
	lookUp: () => Promise<T | undefined>,
): Promise<T> {
	for (let tried = 1; ; tried++) {
		try {
			return await create();
		} catch (error) {
			const doubtful = isDoubtful(error);
			if (!doubtful && !failsAlone(error)) throw error;
			if (doubtful) await client.http.pause(tried);
			const found = await lookUp();
			if (found !== undefined) return found;
			if (!doubtful || tried === CREATE_ATTEMPTS) throw error;
		}
	}
}
