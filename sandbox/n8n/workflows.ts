import { readFileSync, readdirSync } from 'node:fs';
import { basename, join } from 'node:path';

import type { WorkflowDefinition } from './client';
import { CHECKOUT } from './package';

const FOLDER = join(CHECKOUT, 'workflows');

/** The file names of the shipped workflows, without `.json`. */
export const exampleNames = (): string[] =>
	readdirSync(FOLDER)
		.filter((file) => file.endsWith('.json'))
		.map((file) => basename(file, '.json'));

export const exampleWorkflow = (name: string): WorkflowDefinition =>
	JSON.parse(readFileSync(join(FOLDER, `${name}.json`), 'utf8'));
