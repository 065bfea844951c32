import { startStandIns } from '../stand-ins';
import { STAND_IN_FLAGS, STAND_IN_HELP, parseFlags, standInOptions } from './options';
import { runProgram, untilAborted } from './program';

const HELP = `Usage: npm run sandbox -- [options]

Starts the stand-in servers on free loopback ports, prints one JSON line of credential data keyed
by credential type, and stays up until Ctrl-C.

${STAND_IN_HELP}`;

void runProgram('npm run sandbox', async (signal) => {
	const flags = parseFlags(STAND_IN_FLAGS);
	if (flags.help) {
		console.log(HELP);
		return 0;
	}
	const standIns = await startStandIns(standInOptions(flags));
	console.log(JSON.stringify(standIns.credentials));
	await untilAborted(signal);
	await standIns.close();
	return 0;
});
