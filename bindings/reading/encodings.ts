// Turns a file in any encoding into UTF-8. Text that is not valid stays invalid, so that the scan finds its line.
import { isStackOverflow, outOfRange, wrongType } from '../checks/errors.js';
import { writeUtf16 } from '../elements/utf16.js';
import { MARGIN } from '../generated/csv.js';
import type { Heap } from '../module/heap.js';
import { isHighSurrogate } from '../text/storage/surrogates.js';
import { withEngine } from './engine.js';

/** How many bytes or units are converted at a time. */
const PIECE_LENGTH = 65536;
/** Enough to tell each of the `MARKS` and `OTHER_FORMATS`. */
const SIGNATURE_BYTES = 4;
const NEVER_IN_UTF8 = 0xff;
const LONE_SURROGATE = '\udc00';

const MARKS = [
  ['utf-8', '\xef\xbb\xbf'],
  ['utf-16le', '\xff\xfe'],
  ['utf-16be', '\xfe\xff'],
];

const OTHER_FORMATS = [
  ['a zip archive, as .xlsx and .ods are. Save it as CSV', 'PK\x03\x04'],
  ['an .xls workbook. Save it as CSV', '\xd0\xcf\x11\xe0'],
  ['compressed by gzip. Decompress it first', '\x1f\x8b\x08'],
  ['UTF-32, which TextDecoder cannot read. Save it as UTF-8', '\xff\xfe\0\0'],
  ['UTF-32, which TextDecoder cannot read. Save it as UTF-8', '\0\0\xfe\xff'],
];

/** The encoding's standard name. The three that need no `TextDecoder` work where there is none. */
export function checkEncoding(label: unknown): string {
  const expected = "a label that this engine's TextDecoder knows, such as 'windows-1252'";
  if (typeof label !== 'string') throw wrongType('The option encoding', expected, label);
  if (MARKS.some(([name]) => name === label)) return label;
  try {
    return new TextDecoder(label).encoding;
  } catch (error) {
    throw isStackOverflow(error) ? error : outOfRange('The option encoding', expected, label);
  }
}

function encodeUnits(count: number, write: (heap: Heap, address: number) => void): Uint8Array {
  return withEngine(({ heap, wasm }) => {
    const units = heap.stage(2 * count + MARGIN);
    const bytes = heap.stage(3 * count + MARGIN);
    write(heap, units);
    return heap.u8.slice(bytes, bytes + wasm.encodeUnits(units, count, bytes));
  });
}

export function utf8Of(text: string): Uint8Array {
  return encodeUnits(text.length, (heap, address) => writeUtf16(heap, address, text));
}

/** The UTF-8 of a text of any length, without a byte order mark. */
export function* utf8PiecesOf(text: string): Generator<Uint8Array> {
  for (let start = text.startsWith('\ufeff') ? 1 : 0; start < text.length; ) {
    const end = start + PIECE_LENGTH - Number(isHighSurrogate(text.charCodeAt(start + PIECE_LENGTH - 1)));
    yield utf8Of(text.slice(start, end));
    start = end;
  }
}

/** Converts the chunks of one file, which may be cut anywhere. */
export class Transcoder {
  /** The option, until the first bytes have settled it. */
  encoding: string | undefined;
  private hasStarted = false;
  /** The first bytes, or those of a UTF-16 character that the last chunk cut in two. */
  private held: Uint8Array = new Uint8Array(0);
  private decoder: TextDecoder | undefined = undefined;

  constructor(encoding: string | undefined) {
    this.encoding = encoding;
  }

  /** UTF-8 is passed on with no copy. */
  *convert(chunk: Uint8Array, isLast: boolean): Generator<Uint8Array> {
    let bytes = this.afterHeld(chunk);
    if (!this.hasStarted && bytes.length < SIGNATURE_BYTES && !isLast) {
      this.held = bytes.slice();
      return;
    }
    if (!this.hasStarted) bytes = bytes.subarray(this.start(bytes));
    if (this.encoding === 'utf-8') {
      yield bytes;
      return;
    }
    for (let at = 0; at === 0 || at < bytes.length; at += PIECE_LENGTH) {
      const piece = bytes.subarray(at, at + PIECE_LENGTH);
      yield this.decoder ? fromDecoder(this.decoder.decode(piece, { stream: true })) : this.fromUtf16(piece);
    }
    if (isLast && this.decoder) yield fromDecoder(this.decoder.decode());
    if (isLast && this.held.length > 0) yield Uint8Array.of(NEVER_IN_UTF8);
  }

  private afterHeld(bytes: Uint8Array): Uint8Array {
    const { held } = this;
    if (held.length === 0) return bytes;
    const joined = new Uint8Array(held.length + bytes.length);
    joined.set(held);
    joined.set(bytes, held.length);
    this.held = new Uint8Array(0);
    return joined;
  }

  /** Settles the encoding, and returns the length of the byte order mark. */
  private start(bytes: Uint8Array): number {
    const signature = String.fromCharCode(...bytes.subarray(0, SIGNATURE_BYTES));
    const isAtStart = ([, start]: string[]): boolean => signature.startsWith(start);
    const [format] = OTHER_FORMATS.find(isAtStart) ?? [];
    if (format) throw new RangeError(`The file is ${format}`);
    const [encoding = this.encoding ?? checkNotUtf16(signature), mark = ''] = MARKS.find(isAtStart) ?? [];
    this.encoding = encoding;
    this.hasStarted = true;
    if (!MARKS.some(([name]) => name === encoding)) this.decoder = new TextDecoder(encoding);
    return mark.length;
  }

  private fromUtf16(piece: Uint8Array): Uint8Array {
    const bytes = this.afterHeld(piece);
    const isBigEndian = this.encoding === 'utf-16be';
    let count = bytes.length >>> 1;
    if (isHighSurrogate(bytes[2 * count - (isBigEndian ? 2 : 1)] << 8)) count--;
    this.held = bytes.slice(2 * count);
    return encodeUnits(count, ({ u8, u16 }, address) => {
      u8.set(bytes.subarray(0, 2 * count), address);
      for (let i = address / 2; isBigEndian && i < address / 2 + count; i++)
        u16[i] = (u16[i] << 8) | (u16[i] >> 8);
    });
  }
}

/** A decoder puts U+FFFD for bytes that it cannot read. One that throws instead does not say where they are. */
function fromDecoder(text: string): Uint8Array {
  return utf8Of(text.replaceAll('\ufffd', LONE_SURROGATE));
}

/** ASCII in UTF-16 is valid UTF-8, with a NUL beside each character. */
function checkNotUtf16(signature: string): 'utf-8' {
  const nuls = Array.from(signature, (character) => Number(character === '\0')).join('');
  if (nuls !== '0101' && nuls !== '1010') return 'utf-8';
  const encoding = nuls === '0101' ? 'utf-16le' : 'utf-16be';
  throw new RangeError(
    `Line 1 has a NUL in every other byte, as UTF-16 does, but no byte order mark. Pass encoding: '${encoding}'`,
  );
}
