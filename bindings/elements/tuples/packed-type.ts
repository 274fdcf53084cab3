// Reads the key and priority types that no C instance has: tuples, and types that end in ` desc`.

import { outOfRange, wrongType } from '../../checks/errors.js';
import type { Heap } from '../../module/heap.js';
import type { Codec } from '../codecs/codec.js';
import type { KeyType } from '../element-types.js';
import { type ByteString, PackedBytesCodec } from './bytes-codec.js';
import { FIELD_WORDS, Field } from './field.js';
import { PackedIntegerCodec } from './integer-codec.js';

/** A tuple or a descending type, which is stored as a value of its `carrier` type. */
export interface PackedType {
  /** Such as `[f64 desc, string]`. */
  readonly name: string;
  readonly carrier: KeyType;
  codec(heap: Heap, codecOf: (field: KeyType) => Codec<unknown>): Codec<unknown>;
}

/** Reads a type argument, which `what` names in errors. Undefined if it needs no packing. */
export type Packer = (type: unknown, what: string) => PackedType | undefined;

const MAX_FIELDS = 8;
const FIELD_TYPE = /^(i32|u32|f64|i64|string)( desc)?$/;

interface FieldType {
  readonly name: string;
  readonly type: KeyType;
  readonly isDescending: boolean;
}

/** The packer of a type argument whose C type of string holds bytes as `form` says. */
export function packer(order: 'ordered' | 'hashed', form: ByteString): Packer {
  return (given, what) => {
    const fields = fieldTypesOf(given, what);
    const descending = fields?.find((field) => field.isDescending);
    if (descending && order === 'hashed')
      throw new TypeError(
        `${what} cannot have '${descending.name}': a hash table keeps its keys in no order`,
      );
    return fields && packedType(fields, form);
  };
}

function fieldTypesOf(given: unknown, what: string): FieldType[] | undefined {
  if (!Array.isArray(given)) {
    const field = parseField(given);
    return field?.isDescending ? [field] : undefined;
  }
  const { length } = given;
  if (!(length >= 2 && length <= MAX_FIELDS))
    throw outOfRange('The number of fields in a tuple', `from 2 to ${MAX_FIELDS}`, length);
  return Array.from({ length }, (_, i) => {
    const name = given[i];
    const field = parseField(name);
    if (field) return field;
    throw wrongType(`${what}, at index ${i},`, "'i32', 'u32', 'f64', 'i64' or 'string'", name);
  });
}

function parseField(name: unknown): FieldType | undefined {
  const match = typeof name === 'string' ? FIELD_TYPE.exec(name) : null;
  return match ? { name: match[0], type: match[1] as KeyType, isDescending: Boolean(match[2]) } : undefined;
}

function packedType(fields: readonly FieldType[], form: ByteString): PackedType {
  const name = fields.length === 1 ? fields[0].name : `[${fields.map((field) => field.name).join(', ')}]`;
  const words = fields.reduce((sum, { type }) => sum + (FIELD_WORDS[type] || Infinity), 0);
  const isInteger = words <= 2;
  return {
    name,
    carrier: !isInteger ? 'string' : words === 1 ? 'i32' : 'i64',
    codec(heap, codecOf) {
      const packing = fields.map(
        ({ type, isDescending }, i) => new Field(codecOf(type), isDescending, isInteger && i === 0),
      );
      return isInteger
        ? new PackedIntegerCodec(heap, name, packing)
        : new PackedBytesCodec(heap, name, packing, form);
    },
  };
}
