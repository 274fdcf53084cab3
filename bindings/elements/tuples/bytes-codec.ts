// Fields follow each other as bytes, the most significant first, and a descending field has its bytes inverted.
// A string is 1 to 3 bytes for each UTF-16 unit and then a 0. No field's bytes are the start of another value's,
// so comparing the bytes compares field by field, and inverting them gives exactly the reverse order.
import type { Heap } from '../../module/heap.js';
import { knownString, unitAt } from '../utf16.js';
import type { Field } from './field.js';
import { PackedCodec } from './packed-codec.js';

/** How a C type of string holds bytes. */
export interface ByteString {
  readonly size: number;
  /** 1 if each pair of bytes is swapped, as in little-endian UTF-16 units. Byte `i` then lies at `i ^ 1`. */
  readonly swap: 0 | 1;
  /** Lays out a string of `count` bytes at `address`, and returns where those go. */
  start(heap: Heap, address: number, count: number): number;
  bytesOf(heap: Heap, address: number): number;
}

/** In a bound, stands for a string that is above all others. */
export const ABOVE_ALL_STRINGS: unique symbol = /* @__PURE__ */ Symbol('above all strings');

// The first byte of a unit's code. Below ONE_BYTE_UNITS it is the unit plus 1.
const END = 0;
const TWO_BYTES = 0x80;
const THREE_BYTES = 0xfe;
const ABOVE_ALL = 0xff;

const ONE_BYTE_UNITS = TWO_BYTES - 1;
const TWO_BYTE_UNITS = (THREE_BYTES - TWO_BYTES) << 8;
const MAX_CALL_ARGUMENTS = 8192;

// Two views of one packed number.
const NUMBER_WORDS = /* @__PURE__ */ new Int32Array(2);
const NUMBER_BYTES = /* @__PURE__ */ new Uint8Array(NUMBER_WORDS.buffer);

/** Packs any fields into a string of bytes. */
export class PackedBytesCodec extends PackedCodec {
  private readonly form: ByteString;
  private readonly swap: number;
  // During `read`: the address of the packed bytes, and how many of them have been read.
  private start = 0;
  private position = 0;

  constructor(heap: Heap, name: string, packing: readonly Field[], form: ByteString) {
    super(heap, { name, size: form.size, plain: false }, packing);
    this.form = form;
    this.swap = form.swap;
  }

  read(address: number): unknown {
    this.start = this.form.bytesOf(this.heap, address) | 0;
    this.position = 0;
    const { packing } = this;
    return this.fields ? packing.map((field) => this.readField(field)) : this.readField(packing[0]);
  }

  write(address: number, value: unknown): void {
    const { packing, heap } = this;
    let count = 0;
    for (let i = 0; i < packing.length; i++)
      count += 4 * packing[i].words || countBytes(this.fieldOf(value, i));
    const start = this.form.start(heap, address, count) >>> 0;
    const { u8, view } = heap;
    for (let i = 0, at = start; i < packing.length; i++) {
      const field = packing[i];
      if (field.words === 0) {
        at = writeString(u8, at, this.fieldOf(value, i), field.inversion);
      } else {
        field.pack(NUMBER_WORDS, 0, this.fieldOf(value, i));
        for (let word = field.words; word-- > 0; at += 4) view.setInt32(at, NUMBER_WORDS[word]);
      }
    }
    // The bytes were written in order, so each pair has yet to be swapped.
    if (this.swap)
      for (let at = start; at < start + count; at += 2) view.setUint16(at, view.getUint16(at), true);
  }

  private readField(field: Field): unknown {
    if (field.words === 0) return this.readString(field.inversion & 0xff);
    for (let byte = 4 * field.words; byte-- > 0; ) NUMBER_BYTES[byte] = this.readByte();
    return field.unpack(NUMBER_WORDS, 0);
  }

  private readString(inversion: number): string {
    let text = '';
    const units: number[] = [];
    for (let lead = this.readByte() ^ inversion; lead !== END; lead = this.readByte() ^ inversion) {
      if (lead < TWO_BYTES) {
        units.push(lead - 1);
      } else {
        const high = lead === THREE_BYTES ? this.readByte() ^ inversion : lead - TWO_BYTES;
        units.push((high << 8) | (this.readByte() ^ inversion));
      }
      if (units.length === MAX_CALL_ARGUMENTS) text += String.fromCharCode(...units.splice(0));
    }
    return text + String.fromCharCode(...units);
  }

  private readByte(): number {
    return this.heap.u8[(this.start + (this.position++ ^ this.swap)) >>> 0];
  }
}

/** Returns the address past the last byte. */
function writeString(u8: Uint8Array, address: number, text: unknown, inversion: number): number {
  let at = address;
  const length = typeof text === 'string' ? knownString(text).length : 0;
  for (let i = 0; i < length; i++) {
    const unit = unitAt(text as string, i);
    if (unit < ONE_BYTE_UNITS) {
      u8[at++] = (unit + 1) ^ inversion;
    } else {
      if (unit >= TWO_BYTE_UNITS) u8[at++] = THREE_BYTES ^ inversion;
      u8[at++] = ((unit >> 8) + (unit < TWO_BYTE_UNITS ? TWO_BYTES : 0)) ^ inversion;
      u8[at++] = unit ^ inversion;
    }
  }
  u8[at] = (text === ABOVE_ALL_STRINGS ? ABOVE_ALL : END) ^ inversion;
  return at + 1;
}

function countBytes(text: unknown): number {
  if (typeof text !== 'string') return 1;
  const { length } = knownString(text);
  let count = length + 1;
  for (let i = 0; i < length; i++) {
    const unit = unitAt(text, i);
    if (unit >= ONE_BYTE_UNITS) count += unit < TWO_BYTE_UNITS ? 1 : 2;
  }
  return count;
}
