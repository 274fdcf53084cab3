import fc from 'fast-check';

fc.configureGlobal({ seed: 20240607 });

const anyUnit = fc.oneof(
  fc.constantFrom(0, 0x61, 0x62, 0xe9, 0xd83d, 0xde00, 0xfeff, 0xffff),
  fc.nat(0xffff),
);
const sharedObjects = [{ id: 1 }, { id: 1 }, [], () => {}];

/** Any JS string: NUL, a BOM and lone surrogates included. */
export const anyString = fc
  .oneof(
    { weight: 8, arbitrary: fc.array(anyUnit, { maxLength: 4 }) },
    fc.array(anyUnit, { maxLength: 150, size: 'max' }),
  )
  .map((units) => String.fromCharCode(...units));

/** Values of each element type. They repeat often enough for lookups to hit. */
export const VALUES = {
  i32: fc.oneof(fc.integer({ min: -5, max: 20 }), fc.integer()),
  u32: fc.oneof(fc.nat(20), fc.integer({ min: 0, max: 2 ** 32 - 1 })),
  f64: fc.oneof(fc.constantFrom(0, -0, NaN, Infinity, -Infinity, 0.5), fc.nat(20), fc.double()),
  i64: fc.oneof(fc.bigInt(-5n, 20n), fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n)),
  string: fc.oneof(fc.constantFrom('', 'a', 'ab', '\0'), anyString),
  any: fc.oneof(fc.constantFrom(undefined, null, NaN, 0, -0, 'a', ...sharedObjects), fc.nat(20)),
};

export const ELEMENT_TYPES = Object.keys(VALUES);
export const KEY_TYPES = ELEMENT_TYPES.filter((type) => type !== 'any');

const wrongTypes = (...values) => values.map((value) => [value, TypeError]);
const misfits = (...values) => values.map((value) => [value, RangeError]);
const neverNumbers = wrongTypes('1', 1n, true, null, undefined, { valueOf: () => 1 });

/** `[value, error class]` for values that each type must refuse. */
export const REFUSED = {
  i32: [...neverNumbers, ...misfits(1.5, 2 ** 31, -(2 ** 31) - 1, NaN, Infinity)],
  u32: [...neverNumbers, ...misfits(1.5, 2 ** 32, -1, NaN)],
  f64: neverNumbers,
  i64: [...wrongTypes(1, '1', null, undefined), ...misfits(2n ** 63n, -(2n ** 63n) - 1n)],
  string: wrongTypes(1, null, undefined, ['a'], { toString: () => 'a' }),
  any: [],
};

/** The order of keys: that of `<`, with NaN last. */
export function compareKeys(left, right) {
  return Number.isNaN(left) - Number.isNaN(right) || (left < right ? -1 : left > right ? 1 : 0);
}
