import { outOfRange, wrongType } from '../checks/errors.js';
import { NO_MATCH } from '../elements/codecs/codec.js';
import { TextCodec } from '../elements/codecs/text-codec.js';
import { type Form, withoutAddStored } from '../elements/saving/forms.js';
import {
  STRING_BYTES,
  STRING_CAPACITY_OFFSET,
  STRING_DATA_OFFSET,
  STRING_SIZE_OFFSET,
} from '../generated/layouts.js';
import type { Heap } from '../module/heap.js';
import type { StringType } from './table.js';
import { decodeUtf8, decodeUtf32, encodeUtf8, encodeUtf32, utf8Length } from './unicode.js';

const LONE_SURROGATE = /\p{Surrogate}/u;

/** Strings of 8-bit characters as UTF-8, and of 32-bit ones as code points. What does not fit is refused. */
export class UnicodeStringCodec extends TextCodec {
  private readonly isUtf8: boolean;

  constructor(heap: Heap, { name, charBytes }: StringType) {
    super(heap, name, STRING_BYTES, charBytes);
    this.isUtf8 = charBytes === 1;
  }

  override check(value: unknown, what: string): string {
    if (this.probe(value) !== NO_MATCH) return value as string;
    if (typeof value !== 'string') throw wrongType(what, 'a string', value);
    throw outOfRange(what, `free of lone surrogates, which UTF-8 (${this.name}) cannot hold`, value);
  }

  override probe(value: unknown): string | typeof NO_MATCH {
    return typeof value === 'string' && !(this.isUtf8 && LONE_SURROGATE.test(value)) ? value : NO_MATCH;
  }

  read(address: number): string {
    const { u8, u32 } = this.heap;
    const data = u32[(address + STRING_DATA_OFFSET) >>> 2];
    const size = u32[(address + STRING_SIZE_OFFSET) >>> 2];
    const text = this.isUtf8
      ? decodeUtf8(u8, data, data + size)
      : decodeUtf32(u32, data / 4, data / 4 + size);
    if (text !== undefined) return text;
    throw new RangeError(`C code stored a ${this.name} that is not valid UTF-${this.isUtf8 ? 8 : 32}`);
  }

  /** C code may have stored anything, so each string is read, which checks it. */
  override savedForm(): Form {
    return withoutAddStored(super.savedForm());
  }

  write(address: number, value: string): void {
    const { heap } = this;
    let size = this.isUtf8 ? utf8Length(value) : value.length;
    const data = heap.stage((size + 1) * (this.isUtf8 ? 1 : 4)) >>> 0;
    const { u8, u32 } = heap;
    if (this.isUtf8) {
      encodeUtf8(value, u8, data);
      u8[data + size] = 0;
    } else {
      size = encodeUtf32(value, u32, data / 4);
      u32[data / 4 + size] = 0;
    }
    u32[(address + STRING_DATA_OFFSET) >>> 2] = data;
    u32[(address + STRING_SIZE_OFFSET) >>> 2] = size;
    u32[(address + STRING_CAPACITY_OFFSET) >>> 2] = size;
  }
}
