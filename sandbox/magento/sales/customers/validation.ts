import { MagentoError } from '../../rest/errors';
import type { CustomerInput } from './input';

const PASSWORD = { lengthMin: 8, lengthMax: 256, classesMin: 3 };
const EMAIL = /^[\w!#$%&'*+/=?^`{|}~-]+(\.[\w!#$%&'*+/=?^`{|}~-]+)*@([\p{L}\d-]+\.)+\p{L}{2,}$/u;
const NAME = /^[\p{L}\p{M},\-_.'\s\d]{0,255}$/u;

const refuse = (message: string, parameter?: number | string) =>
	new MagentoError(400, message, parameter === undefined ? undefined : [parameter]);

/** Magento\Customer\Model\AccountManagement::checkPasswordStrength, on default settings. */
export function checkPassword(password: string, email: string): void {
	const { lengthMin, lengthMax, classesMin } = PASSWORD;
	const { length } = [...password];
	if (length > lengthMax) {
		throw refuse('Please enter a password with at most %1 characters.', lengthMax);
	}
	if (length < lengthMin) {
		const message =
			'The password needs at least %1 characters. Create a new password and try again.';
		throw refuse(message, String(lengthMin));
	}
	if (password.trim() !== password) {
		throw refuse(
			"The password can't begin or end with a space. Verify the password and try again.",
		);
	}
	const classes = [/\d/, /[A-Z]/, /[a-z]/, /[^a-zA-Z\d]/].filter((kind) => kind.test(password));
	if (classes.length < classesMin) {
		throw refuse(
			'Minimum of different classes of characters in password is %1. Classes of characters: Lower Case, Upper Case, Digits, Special Characters.',
			String(classesMin),
		);
	}
	if (password.toLowerCase() === email.toLowerCase()) {
		throw refuse(
			"The password can't be the same as the email address. Create a new password and try again.",
		);
	}
}

/** All faults come in one message, a line each (seen on Magento 2.4.4). */
export function checkIdentity({ email, firstname, lastname, middlename }: CustomerInput): void {
	const required = Object.entries({ 'First Name': firstname, 'Last Name': lastname });
	const names = [...required, ['Middle Name', middlename] as const];
	const faults = [
		...required.filter(([, name]) => !name).map(([label]) => `"${label}" is a required value.`),
		...(EMAIL.test(email ?? '') ? [] : ['"Email" is not a valid email address.']),
		...names
			.filter(([, name]) => !NAME.test(name ?? ''))
			.map(([label]) => `${label} is not valid!`),
	];
	if (faults.length) throw refuse(faults.join('\n'));
}
