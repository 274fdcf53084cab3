import type { Codec } from '../codecs/codec.js';
import type { KeyType } from '../element-types.js';

const SIGN_BIT = 1 << 31;
/** The high word of the one NaN that is stored. It is positive, so it comes after Infinity. */
const NAN_HIGH_WORD = 0x7ff80000;

// Three views of the same 64 bits.
const HALVES = /* @__PURE__ */ new Int32Array(2);
const AS_FLOAT = /* @__PURE__ */ new Float64Array(HALVES.buffer);
const AS_BIGINT = /* @__PURE__ */ new BigInt64Array(HALVES.buffer);

/** How many 32-bit words a field of each type takes. A string has no fixed size. */
export const FIELD_WORDS: Readonly<Record<KeyType, number>> = { i32: 1, u32: 1, f64: 2, i64: 2, string: 0 };

/** One field of a packed key. It turns a number into an integer of one or two words that sorts in the field's order. */
export class Field {
  /** The codec of the type without its direction. */
  readonly codec: Codec<unknown>;
  readonly words: number;
  /** All ones in a descending field, whose bits are inverted; otherwise 0. */
  readonly inversion: number;
  private readonly highMask: number;
  private readonly isFloat: boolean;
  private readonly isUnsigned: boolean;

  /** `comparesSigned` is true for the first field of an integer key, whose top bit C takes for the sign. */
  constructor(codec: Codec<unknown>, isDescending: boolean, comparesSigned: boolean) {
    this.codec = codec;
    this.words = FIELD_WORDS[codec.name as KeyType];
    this.inversion = isDescending ? -1 : 0;
    this.isFloat = codec.name === 'f64';
    this.isUnsigned = codec.name === 'u32';
    this.highMask = this.inversion ^ (this.isUnsigned === comparesSigned ? SIGN_BIT : 0);
  }

  /** The packed form of a 32-bit field. */
  packWord(value: unknown): number {
    return (value as number) ^ this.highMask;
  }

  unpackWord(word: number): number {
    const value = word ^ this.highMask;
    return this.isUnsigned ? value >>> 0 : value;
  }

  /** Writes a checked number or bigint at `index`, low word first. */
  pack(target: Int32Array, index: number, value: unknown): void {
    if (this.words === 1) {
      target[index] = this.packWord(value);
      return;
    }
    if (!this.isFloat) {
      AS_BIGINT[0] = value as bigint;
    } else if (Number.isNaN(value)) {
      HALVES[0] = 0;
      HALVES[1] = NAN_HIGH_WORD;
    } else {
      // Adding 0 turns -0 into 0.
      AS_FLOAT[0] = (value as number) + 0;
    }
    const negation = this.negation(HALVES[1]);
    target[index] = HALVES[0] ^ negation ^ this.inversion;
    target[index + 1] = HALVES[1] ^ (negation >>> 1) ^ this.highMask;
  }

  unpack(source: Int32Array, index: number): number | bigint {
    if (this.words === 1) return this.unpackWord(source[index]);
    const high = source[index + 1] ^ this.highMask;
    const negation = this.negation(high);
    HALVES[0] = source[index] ^ negation ^ this.inversion;
    HALVES[1] = high ^ (negation >>> 1);
    return this.isFloat ? AS_FLOAT[0] : AS_BIGINT[0];
  }

  /** All ones for a negative double, which sorts as a signed integer once all bits but its sign are inverted. */
  private negation(highWord: number): number {
    return this.isFloat ? highWord >> 31 : 0;
  }
}
