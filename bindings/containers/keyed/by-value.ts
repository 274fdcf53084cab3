import { type Codec, NO_MATCH } from '../../elements/codecs/codec.js';
import { PackedCodec } from '../../elements/tuples/packed-codec.js';
import { recordOf, type SetLike, type SetRecord } from './set-like.js';

/**
 * `recordOf`, for a set whose keys have `codec`. A `Set` or `Map` compares arrays by identity, so for tuples its own
 * `has` and `size` would be wrong, and its keys are indexed by value instead.
 */
export function recordFor(codec: Codec<unknown>, other: SetLike<unknown>): SetRecord {
  const record = recordOf(other);
  if (!(codec instanceof PackedCodec && codec.fields && isBuiltIn(other))) return record;
  const idOf = (key: unknown): unknown => {
    const fields = codec.probe(key);
    return fields === NO_MATCH ? {} : tupleId(fields as unknown[]);
  };
  const keys = new Map(Array.from(record.keys(), (key) => [idOf(key), key]));
  return { size: keys.size, has: (key) => keys.has(idOf(key)), keys: () => keys.values() };
}

/** A string that equal tuples share, by which a `Map` can find them. */
export function tupleId(fields: readonly unknown[]): string {
  return JSON.stringify(fields.map(String));
}

/** Also true of one from another realm. */
function isBuiltIn(value: object): boolean {
  return /^\[object (Set|Map)]$/.test(Object.prototype.toString.call(value));
}
