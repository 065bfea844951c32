import { createHash } from 'node:crypto';
import { crc32, deflateSync } from 'node:zlib';
import { extensionOf } from './files';

/** A placeholder is 8 by 8 grey squares, one for each byte of its path's hash. */
const SQUARE = 8;
const SIDE = 64;

const uint16 = (value: number): number[] => [value >> 8, value & 0xff];
const uint32 = (value: number): number[] => [...uint16(value >>> 16), ...uint16(value & 0xffff)];
const filled = (length: number, value: number): number[] => new Array<number>(length).fill(value);
const row = (greys: Buffer, y: number): number[] =>
	Array.from(
		{ length: SIDE },
		(_, x) => greys[Math.floor(y / SQUARE) * SQUARE + Math.floor(x / SQUARE)],
	);
const rows = (greys: Buffer): number[][] => Array.from({ length: SIDE }, (_, y) => row(greys, y));

function png(greys: Buffer): Buffer {
	const chunk = (type: string, data: number[]) => {
		const body = Buffer.from([...Buffer.from(type), ...data]);
		return [...uint32(data.length), ...body, ...uint32(crc32(body))];
	};
	const pixels = deflateSync(Buffer.from(rows(greys).flatMap((line) => [0, ...line])));
	return Buffer.from([
		...Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
		...chunk('IHDR', [...uint32(SIDE), ...uint32(SIDE), 8, 0, 0, 0, 0]),
		...chunk('IDAT', [...pixels]),
		...chunk('IEND', []),
	]);
}

/** Baseline JPEG (ITU-T T.81) in which each block has its mean alone. */
function jpeg(greys: Buffer): Buffer {
	const segment = (marker: number, data: number[]) => [
		0xff,
		marker,
		...uint16(data.length + 2),
		...data,
	];
	const bitsOf = (value: number, length: number) =>
		length === 0 ? '' : value.toString(2).padStart(length, '0');
	const blocks = [...greys].map((grey, index) => {
		const step = grey - (greys[index - 1] ?? 128);
		const size = 32 - Math.clz32(Math.abs(step));
		const endOfBlock = '0';
		return bitsOf(size, 4) + bitsOf(step < 0 ? step + 2 ** size - 1 : step, size) + endOfBlock;
	});
	const bytes = (blocks.join('').match(/.{1,8}/g) ?? []).map((bits) =>
		parseInt(bits.padEnd(8, '1'), 2),
	);
	const sizes = Array.from({ length: 12 }, (_, size) => size);
	return Buffer.from([
		...[0xff, 0xd8],
		...segment(0xe0, [...Buffer.from('JFIF\0'), 1, 1, 0, 0, 1, 0, 1, 0, 0]),
		...segment(0xdb, [0, ...filled(64, 8)]),
		...segment(0xc0, [8, ...uint16(SIDE), ...uint16(SIDE), 1, 1, 0x11, 0]),
		...segment(0xc4, [0x00, 0, 0, 0, sizes.length, ...filled(12, 0), ...sizes]),
		...segment(0xc4, [0x10, 1, ...filled(15, 0), 0]),
		...segment(0xda, [1, 1, 0, 0, 63, 0]),
		...bytes.flatMap((byte) => (byte === 0xff ? [0xff, 0] : [byte])),
		...[0xff, 0xd9],
	]);
}

/** With 128 colours and a clear code before each row, every LZW code is one plain byte. */
function gif(greys: Buffer): Buffer {
	const [clear, end] = [0x80, 0x81];
	return Buffer.from([
		...Buffer.from('GIF89a'),
		...[SIDE, 0, SIDE, 0, 0xf6, 0, 0],
		...Array.from({ length: 128 }, (_, index) => filled(3, index * 2)).flat(),
		...[0x2c, 0, 0, 0, 0, SIDE, 0, SIDE, 0, 0, 7],
		...rows(greys).flatMap((line) => [SIDE + 1, clear, ...line.map((grey) => grey >> 1)]),
		...[1, end, 0, 0x3b],
	]);
}

const ENCODERS = new Map([
	['png', png],
	['jpg', jpeg],
	['jpeg', jpeg],
	['gif', gif],
]);

/** An image of the type that the extension names, or nothing for a type that is not made here. */
export function placeholderImage(path: string): Buffer | undefined {
	return ENCODERS.get(extensionOf(path))?.(createHash('sha512').update(path).digest());
}
