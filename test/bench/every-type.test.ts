import { expect, it } from 'vitest';
import * as everything from 'wasm-collections';
import { exerciseEveryType } from '../../bench/every-type.js';

it('leaves an instance of every class alive for the mixed pass', () => {
  const alive = exerciseEveryType().flat();
  const classes = Object.entries(everything).filter(([, value]) => value.prototype?.dispose);
  expect(classes.length).toBeGreaterThanOrEqual(10);
  expect(classes.filter(([, Class]) => !alive.some((item) => item instanceof Class))).toEqual([]);
});
