import { join } from 'node:path';
import { expect, test } from 'vitest';
import { expectNoLeaks, own } from '../../support/leaks.js';
import { buildOwnModule } from '../../support/own-module.js';

const chains = await import(join(await buildOwnModule('chains.config.ts'), 'chains.js'));

expectNoLeaks();

test('cursors and iterators outlive an insertion by C', () => {
  const chain = own(new chains.Chain([1]));
  const [cursor, iterator] = [chain.begin(), chain[Symbol.iterator]()];
  chains.append(chain);
  expect([cursor.next().value, ...iterator]).toEqual([9, 1, 9]);
});

test.each([
  ['rotate', 2],
  ['rebuild', 0],
])('they throw after C has run %s', (name, first) => {
  const chain = own(new chains.Chain([1, 2]));
  const [cursor, iterator] = [chain.begin(), chain[Symbol.iterator]()];
  chains[name](chain);
  expect(chain.begin().value).toBe(first);
  expect(() => cursor.value).toThrow(/no longer in a list/);
  expect(() => iterator.next()).toThrow(/during iteration/);
});

test('a position that C holds follows its element through a sort by JavaScript', () => {
  const chain = own(new chains.Chain([2, 3, 1]));
  chains.holdFirst(chain);
  expect([...chain.sort(), chains.heldValue()]).toEqual([1, 2, 3, 2]);
  expect([...chain.sort((left, right) => right - left), chains.heldValue()]).toEqual([3, 2, 1, 2]);
});
