import { CHECKS, uncheckedBy } from '../../qualify/oro';

test('every operation and every polled resource has a check', () => {
	expect(uncheckedBy(CHECKS)).toEqual([]);
});

test.each(['price.delete', 'trigger.order'])('without its check, %s is named', (name) => {
	const others = Object.entries(CHECKS).filter(([key]) => key !== name);
	expect(uncheckedBy(Object.fromEntries(others))).toEqual([name]);
});
