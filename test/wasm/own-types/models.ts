import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { RECORDS } from './shapes.js';

/** Runs random steps on a new container, which `step` mirrors in an array, and checks what all classes share. */
function checkModel(Class, values, step, inOrder) {
  const steps = fc.array(fc.tuple(fc.nat(5), values, values), { maxLength: 120, size: 'max' });
  fc.assert(
    fc.property(steps, (list) => {
      const container = new Class();
      const model = [];
      for (const [choice, first, second] of list) step(container, model, choice, first, second);
      expect(inOrder(container.toArray(), false)).toEqual(inOrder(model, true));
      const copy = container.clone();
      expect(copy).toBeInstanceOf(Class);
      expect([copy.equals(container), copy.hashCode()]).toEqual([true, container.hashCode()]);
      copy.dispose();
      container.dispose();
    }),
    { numRuns: 25 },
  );
}

export function describeModels(shapes) {
  describe.each(Object.entries(RECORDS))('with %s elements', (name, { values, compare }) => {
    const sorted = (items) => items.toSorted(compare);
    const byKey = (entries) => entries.toSorted((a, b) => compare(a[0], b[0]) || compare(a[1], b[1]));

    test.each(['vector', 'list', 'queue', 'linkedList'])('a %s follows an array', (kind) => {
      const step = (container, model, choice, value) => {
        const found = model.some((item) => compare(item, value) === 0);
        if (choice < 3) expect(container.push(value)).toBe(model.push(value));
        else if (choice === 3) expect(container.pop()).toEqual(model.pop());
        else if (choice === 4 && kind !== 'linkedList') expect(container.includes(value)).toBe(found);
        else if (container.unshift && container.shift) {
          expect(container.shift()).toEqual(model.shift());
          expect(container.unshift(value)).toBe(model.unshift(value));
        }
      };
      const inOrder = (items, isModel) => (isModel && kind === 'list' ? items.toReversed() : items);
      checkModel(shapes[`${name}_${kind}`], values, step, inOrder);
    });

    test.each(['vector', 'linkedList'])('a %s sorts field by field', (kind) => {
      const items = fc.sample(values, 300);
      const container = new shapes[`${name}_${kind}`](items);
      expect(container.sort().toArray()).toEqual(sorted(items));
      expect(container.sort((a, b) => compare(b, a)).toArray()).toEqual(sorted(items).reverse());
      container.dispose();
    });

    test('a vector gives a stable order, the last equal element and slices', () => {
      const items = fc.sample(values, 100).flatMap((item, i, all) => [item, all[i >> 2]]);
      const vector = new shapes[`${name}_vector`](items);
      const stored = vector.toArray();
      const order = [...items.keys()].sort((left, right) => compare(items[left], items[right]));
      expect([...vector.argsort()]).toEqual(order);
      expect(items.map((item) => vector.lastIndexOf(item, -9))).toEqual(
        items.map((item) => items.slice(0, -8).findLastIndex((other) => compare(item, other) === 0)),
      );
      expect(vector.set(-1, items[0]).slice(-3)).toEqual([...stored.slice(-3, -1), stored[0]]);
      vector.dispose();
    });

    test('a priorityQueue follows a sorted array', () => {
      const step = (container, model, choice, value) => {
        if (choice > 3) return expect(container.pop()).toEqual(model.sort(compare).shift());
        container.push(value);
        model.push(value);
      };
      checkModel(shapes[`${name}_priorityQueue`], values, step, sorted);
    });

    test('a priorityQueue keeps each payload with its priority', () => {
      const step = (container, model, choice, priority, payload) => {
        if (choice < 4 || model.length === 0) {
          container.push(priority, payload);
          model.push([priority, payload]);
          return;
        }
        const popped = container.pop();
        expect(popped[0]).toEqual(byKey(model)[0][0]);
        const index = model.findIndex((entry) => entry.every((part, i) => compare(part, popped[i]) === 0));
        expect(model.splice(index, 1)).toEqual([popped]);
      };
      checkModel(shapes[`${name}_tasks`], values, step, byKey);
    });

    test.each(['hashSet', 'treeSet'])('a %s finds records by value', (kind) => {
      const step = (container, model, choice, value) => {
        const index = model.findIndex((item) => compare(item, value) === 0);
        expect(container.has(structuredClone(value))).toBe(index >= 0);
        if (choice > 3) {
          expect(container.delete(value)).toBe(index >= 0);
          if (index >= 0) model.splice(index, 1);
        } else {
          if (choice === 0) container.addAll([value, value]);
          else container.add(value);
          if (index < 0) model.push(value);
        }
      };
      const inOrder = (items, isModel) => (isModel || kind === 'hashSet' ? sorted(items) : items);
      checkModel(shapes[`${name}_${kind}`], values, step, inOrder);
    });

    test.each(['hashMap', 'treeMap'])('a %s finds records by value', (kind) => {
      const step = (container, model, choice, key, value) => {
        const index = model.findIndex((entry) => compare(entry[0], key) === 0);
        expect(container.get(structuredClone(key))).toEqual(model[index]?.[1]);
        if (choice === 5) {
          expect(container.delete(key)).toBe(index >= 0);
          if (index >= 0) model.splice(index, 1);
        } else if (choice === 4) {
          expect(container.getAll([key, null], 'none')).toEqual([model[index]?.[1] ?? 'none', 'none']);
          const below = byKey(model).findLast((entry) => compare(entry[0], key) <= 0);
          if (kind === 'treeMap') expect(container.floor(key)).toEqual(below);
        } else {
          if (choice === 0) container.setAll([key], [value]);
          else container.set(key, value);
          model[index < 0 ? model.length : index] = [key, value];
        }
      };
      const inOrder = (items, isModel) => (isModel || kind === 'hashMap' ? byKey(items) : items);
      checkModel(shapes[`${name}_${kind}`], values, step, inOrder);
    });
  });
}
