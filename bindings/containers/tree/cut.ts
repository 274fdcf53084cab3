import { wrongType } from '../../checks/errors.js';
import { type Codec, NO_MATCH } from '../../elements/codecs/codec.js';
import { ABOVE_ALL_STRINGS } from '../../elements/tuples/bytes-codec.js';
import { fieldLabel, PackedCodec } from '../../elements/tuples/packed-codec.js';

/** Which keys a range holds. A side without a bound is open. */
export interface Bounds<K> {
  /** Only keys above this. */
  readonly gt?: K | undefined;
  /** Only keys above or equal to this. */
  readonly gte?: K | undefined;
  /** Only keys below this. */
  readonly lt?: K | undefined;
  /** Only keys below or equal to this. */
  readonly lte?: K | undefined;
}

/** A range of keys, and the direction in which to walk it. */
export interface RangeOptions<K> extends Bounds<K> {
  /** From the highest key down. */
  readonly reverse?: boolean | undefined;
}

/** @internal A place in the order of keys: just before or just after a checked key, or with `NO_MATCH`, all keys. */
export interface Cut {
  readonly key: unknown;
  readonly isAfter: boolean;
}

/** @internal What lies between two cuts. */
export interface Span {
  readonly low: Cut;
  readonly high: Cut;
  readonly ascending: boolean;
}

const BOTTOM: Cut = { key: NO_MATCH, isAfter: false };
const TOP: Cut = { key: NO_MATCH, isAfter: true };

const EXTREMES: Readonly<Record<string, readonly [lowest: unknown, highest: unknown]>> = {
  i32: [-0x8000_0000, 0x7fff_ffff],
  u32: [0, 0xffff_ffff],
  f64: [-Infinity, Number.NaN],
  i64: [-0x8000_0000_0000_0000n, 0x7fff_ffff_ffff_ffffn],
  string: ['', ABOVE_ALL_STRINGS],
};

/** @internal */
export const EVERYTHING: Span = { low: BOTTOM, high: TOP, ascending: true };

/** @internal The place just before or after `bound`, which need not be a key that the tree could hold. */
export function cutAt(codec: Codec<unknown>, bound: unknown, isAfter: boolean): Cut {
  if (codec instanceof PackedCodec) return packedCutAt(codec, bound, isAfter);
  const key = codec.probe(bound);
  return key === NO_MATCH ? cutBetweenKeys(codec, bound, 'A bound') : { key, isAfter };
}

/**
 * The leading fields that the type can hold, and one that lies between its values, decide the place. The fields
 * after those get their first value for a cut before all such keys, and their last for a cut after them.
 */
function packedCutAt(codec: PackedCodec, bound: unknown, isAfterBound: boolean): Cut {
  const { packing, fields } = codec;
  const given = fields ? bound : [bound];
  if (!Array.isArray(given) || given.length > packing.length) throw codec.refusal(bound, 'A bound');
  const { length } = given;
  let isAfter = isAfterBound;
  let isExact = true;
  const key = packing.map(({ codec: field, inversion }, i) => {
    const isDescending = inversion !== 0;
    if (i < length) {
      const value = given[i];
      if (field.probe(value) === NO_MATCH) {
        const cut = cutBetweenKeys(field, value, fields ? fieldLabel('A bound', i) : 'A bound');
        if (isExact) {
          isExact = false;
          isAfter = cut.isAfter !== isDescending;
          if (cut.key !== NO_MATCH) return cut.key;
        }
      } else if (isExact) {
        return value;
      }
    }
    return EXTREMES[field.name][isAfter === isDescending ? 0 : 1];
  });
  return { key: fields ? key : key[0], isAfter };
}

/** For a bound that the key type cannot hold, such as 1.5 for `'i32'`: the cut beside the nearest key that it can. */
function cutBetweenKeys(codec: Codec<unknown>, bound: unknown, what: string): Cut {
  const holds = (value: unknown): boolean => codec.probe(value) !== NO_MATCH;
  if (typeof bound === 'bigint' && holds(0n)) return bound < 0n ? BOTTOM : TOP;
  if (typeof bound !== 'number' || !holds(0)) return { key: codec.check(bound, what), isAfter: false };
  const neighbour = holds(0.5) ? Math.fround(bound) : Math.floor(bound);
  if (holds(neighbour)) return { key: codec.probe(neighbour), isAfter: neighbour < bound };
  return bound < 0 ? BOTTOM : TOP;
}

/** @internal Checks the argument of `range` or `deleteRange`. */
export function spanOf(codec: Codec<unknown>, options: RangeOptions<unknown>): Span {
  if (typeof options !== 'object' || options === null) {
    throw wrongType('The bounds', 'an object such as { gte: 1, lt: 5 }', options);
  }
  // A misspelt bound would leave its side open, and `deleteRange` would take too much.
  for (const name in options) {
    if (name !== 'gt' && name !== 'gte' && name !== 'lt' && name !== 'lte' && name !== 'reverse') {
      throw wrongType('The name of a bound', 'gt, gte, lt, lte or reverse', name);
    }
  }
  const { gt, gte, lt, lte, reverse = false } = options;
  if (typeof reverse !== 'boolean') throw wrongType('reverse', 'a boolean', reverse);
  return {
    low: sideOf(codec, gte, gt, 'gt or gte') ?? BOTTOM,
    high: sideOf(codec, lt, lte, 'lt or lte') ?? TOP,
    ascending: !reverse,
  };
}

function sideOf(codec: Codec<unknown>, before: unknown, after: unknown, names: string): Cut | undefined {
  if (after === undefined) return before === undefined ? undefined : cutAt(codec, before, false);
  if (before !== undefined) throw new TypeError(`A range takes ${names}, not both`);
  return cutAt(codec, after, true);
}
