import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { FROZEN, FROZEN_FOLDER, FROZEN_OWN, frozenBytes } from '../../../../support/frozen-saved.js';
import { expectNoLeaks, own } from '../../../../support/leaks.js';
import { CLASSES_BY_SHAPE, itemsOf, savedOrder } from './subjects.js';

expectNoLeaks();

test.each(Object.entries(FROZEN))('%s of version 1 loads', (file, [className, types, items]) => {
  const Class = Object.values(CLASSES_BY_SHAPE)
    .flat()
    .find(({ name }) => name === className);
  const shape = Object.keys(CLASSES_BY_SHAPE).find((name) => CLASSES_BY_SHAPE[name].includes(Class));
  expect(itemsOf(shape, own(Class.fromBytes(...types, frozenBytes(file))))).toEqual(savedOrder(shape, items));
});

test('every frozen file is tested', () => {
  const names = Object.keys({ ...FROZEN, ...FROZEN_OWN });
  expect(readdirSync(FROZEN_FOLDER).sort()).toEqual(names.map((name) => `${name}.bin`).sort());
});
