// A sort key is an unsigned integer that orders as a number does, so that a sort can work on its bits.
import { type Code, c } from '../../model/code.js';
import type { Operation } from '../../model/operation.js';
import type { CType, Numeric } from '../../model/type.js';

/**
 * Which floats get the same key although their bits differ. NaNs come last in each case.
 * - `none`: the fastest, since it needs no branch. -0 comes before 0.
 * - `nans`: all NaNs, so that a stable sort keeps their order. -0 comes before 0.
 * - `nansAndZeros`: also -0 and 0, so that the keys order exactly as `wc_float_less` does.
 */
export type FloatTies = 'none' | 'nans' | 'nansAndZeros';

export function sortKeyBits({ bytes = 8 }: Numeric): 32 | 64 {
  return bytes === 8 ? 64 : 32;
}

/** An internal function that returns the sort key of its argument. */
export function sortKeyOperation(element: CType, numeric: Numeric, ties: FloatTies): Operation {
  return {
    doc: 'An unsigned number that orders as `element` does.',
    internal: true,
    params: { element },
    returns: `uint${sortKeyBits(numeric)}_t`,
    body: returnSortKey(numeric, ties),
  };
}

/** Statements that return the sort key of the variable `element`, which they may change. */
export function returnSortKey(numeric: Numeric, ties: FloatTies): Code {
  const bits = sortKeyBits(numeric);
  const key = `uint${bits}_t`;
  if (numeric.form === 'unsigned') return c`return element;`;
  // The lowest value gets the key 0, so a narrow type leaves the high bytes 0 and a radix sort can skip them.
  if (numeric.form === 'signed') return c`return (${key})element + ((${key})1 << (8 * sizeof element - 1));`;
  const flipBits = c`
    /* Flip the sign bit of a positive number, and every bit of a negative one. */
    ${key} bits = wc_load${bits}(&element);
    bits ^= (0 - (bits >> ${bits - 1})) | (${key})1 << ${bits - 1};
  `;
  if (ties === 'none') {
    return c`
      ${flipBits}
      /* NaNs with the sign bit lie below -infinity. The subtraction wraps them round to the top. */
      return bits - (((${key})1 << ${bits === 64 ? 52 : 23}) - 1);
    `;
  }
  return c`
    if (element != element) return UINT${bits}_MAX; /* All NaNs tie, whatever their bits. */
    ${ties === 'nansAndZeros' && 'element += 0; /* This turns -0 into 0. */'}
    ${flipBits}
    return bits;
  `;
}
