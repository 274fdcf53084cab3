import { type Codec, NO_MATCH } from '../codecs/codec.js';
import { wrongType } from '../runtime/errors.js';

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

/** @internal */
export const EVERYTHING: Span = { low: BOTTOM, high: TOP, ascending: true };

/** @internal The place just before or after `bound`, which need not be a key that the tree could hold. */
export function cutAt(codec: Codec<unknown>, bound: unknown, isAfter: boolean): Cut {
  const key = codec.probe(bound);
  return key === NO_MATCH ? cutBetweenKeys(codec, bound) : { key, isAfter };
}

/** For a bound that the key type cannot hold, such as 1.5 for `'i32'`: the cut beside the nearest key that it can. */
function cutBetweenKeys(codec: Codec<unknown>, bound: unknown): Cut {
  const holds = (value: unknown): boolean => codec.probe(value) !== NO_MATCH;
  if (typeof bound === 'bigint' && holds(0n)) return bound < 0n ? BOTTOM : TOP;
  if (typeof bound !== 'number' || !holds(0)) return { key: codec.check(bound, 'A bound'), isAfter: false };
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
