import { expect, test } from 'vitest';
import { defineModule, generate, userType, vector } from 'wasm-collections/generator';
import { describeCProgram } from '../support/c-program.js';
import { ELEMENTS, numberElement } from '../support/elements.js';
import { byName, CC, SANITIZE, STRICT_C } from '../support/native.js';
import { compileNative, runNative } from '../support/native-compile.js';

const bodies = ['vector.test.hpp', 'sequence.hpp'].map((name) => new URL(name, import.meta.url));

describeCProgram(
  'Vector against std::deque',
  bodies,
  Object.entries(ELEMENTS).map(([name, Element]) => ({
    type: vector(`${name}Vector`, Element.type),
    fixtures: { Element },
    defines: { VALUE_LIMIT: 100000 },
  })),
);

const NUMBERS = {
  ...Object.fromEntries(
    [8, 16, 32, 64].flatMap((bits) => [
      [`i${bits}`, `int${bits}_t`],
      [`u${bits}`, `uint${bits}_t`],
    ]),
  ),
  f32: 'float',
  f64: 'double',
  long: 'long',
};

describeCProgram(
  'Vector of every kind of number',
  bodies,
  Object.entries(NUMBERS).map(([name, cType]) => ({
    type: vector(`Vector_${name}`, name),
    fixtures: { Element: numberElement(name, cType) },
    defines: { VALUE_LIMIT: 128, IS_NUMBER: 1 },
  })),
);

// McIlroy's adversary decides each value as late as it can, which makes any plain quicksort quadratic.
const ADVERSARY = `
#include <stdio.h>
#include <stdlib.h>
#include "hostile_auto.h"

enum { COUNT = 20000, UNDECIDED = COUNT };
static int values[COUNT], decided, candidate, isRandom;
static long comparisons;

int item_less(int left, int right) {
  ++comparisons;
  if (isRandom) return rand() % 8 > 0;
  if (values[left] == UNDECIDED && values[right] == UNDECIDED) values[left == candidate ? left : right] = decided++;
  if (values[left] == UNDECIDED) candidate = left;
  else if (values[right] == UNDECIDED) candidate = right;
  return values[left] < values[right];
}

int main(void) {
  Items items;
  ItemsCtor(&items, COUNT);
  for (int i = 0; i < COUNT; ++i) items.data[i] = i, values[i] = UNDECIDED;
  ItemsSort(&items);
  int misplaced = 0, lost = COUNT;
  for (int i = 1; i < COUNT; ++i) misplaced += values[items.data[i]] < values[items.data[i - 1]];
  printf("%ld %d ", comparisons, misplaced);
  isRandom = 1;
  ItemsSort(&items);
  for (int i = 0; i < COUNT; ++i) lost -= values[items.data[i]] >= 0, values[items.data[i]] = -1;
  printf("%d", lost);
  ItemsDtor(&items);
}
`;

test('Sort stays O(n log n) against an adversary, and loses nothing to an inconsistent order', async () => {
  const item = userType({ type: 'int', forward: 'int item_less(int left, int right);', less: 'item_less' });
  const files = byName(generate(defineModule('hostile', [vector('Items', item)])));
  const args = [...STRICT_C, ...SANITIZE, 'main.c', 'hostile_auto.c'];
  const program = await compileNative(CC, args, { ...files, 'main.c': ADVERSARY });
  const [comparisons, misplaced, lost] = (await runNative(program)).split(' ').map(Number);
  expect({ misplaced, lost }).toEqual({ misplaced: 0, lost: 0 });
  expect(comparisons).toBeLessThan(5 * 20000 * Math.log2(20000));
});
