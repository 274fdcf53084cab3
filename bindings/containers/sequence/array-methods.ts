// The methods of `Array` that run the user's code for each element. As there, they go up to the length at the
// start, and read each element only when its turn comes.
import { checkFunction } from '../../checks/arguments.js';
import type { VectorStore } from './vector-store.js';

export type Visitor<T, Self, Result = unknown> = (value: T, index: number, vector: Self) => Result;

export type Reducer<T, Self, Result> = (result: Result, value: T, index: number, vector: Self) => Result;

/** @internal */
export function map<T, Self, Result>(
  store: VectorStore<T>,
  vector: Self,
  callback: Visitor<T, Self, Result>,
  thisArg: unknown,
): Result[] {
  const results = new Array<Result>(lengthFor(store, callback));
  for (let i = 0; i < results.length && i < store.count(); i++) {
    results[i] = callback.call(thisArg, store.read(i), i, vector);
  }
  return results;
}

/** @internal */
export function filter<T, Self>(
  store: VectorStore<T>,
  vector: Self,
  test: Visitor<T, Self>,
  thisArg: unknown,
): T[] {
  const kept: T[] = [];
  for (let i = 0, length = lengthFor(store, test); i < length && i < store.count(); i++) {
    const value = store.read(i);
    if (test.call(thisArg, value, i, vector)) kept.push(value);
  }
  return kept;
}

/** @internal `initial` holds the initial value, if one was given. */
export function reduce<T, Self>(
  store: VectorStore<T>,
  vector: Self,
  callback: Reducer<T, Self, unknown>,
  initial: unknown[],
): unknown {
  const length = lengthFor(store, callback);
  const start = initial.length > 0 ? 0 : 1;
  if (length < start) throw new TypeError(`reduce() of an empty ${store.name} needs an initial value`);
  let result = start === 0 ? initial[0] : store.read(0);
  for (let i = start; i < length && i < store.count(); i++)
    result = callback(result, store.read(i), i, vector);
  return result;
}

/** @internal Whether `test` gives `outcome` for any element. */
export function anyGives<T, Self>(
  outcome: boolean,
  store: VectorStore<T>,
  vector: Self,
  test: Visitor<T, Self>,
  thisArg: unknown,
): boolean {
  for (let i = 0, length = lengthFor(store, test); i < length && i < store.count(); i++) {
    if (Boolean(test.call(thisArg, store.read(i), i, vector)) === outcome) return true;
  }
  return false;
}

/** @internal Unlike the others, `Array`'s `find` also visits the indices that were removed meanwhile. */
export function findEntry<T, Self>(
  store: VectorStore<T>,
  vector: Self,
  test: Visitor<T, Self>,
  thisArg: unknown,
): { index: number; value?: T } {
  for (let index = 0, length = lengthFor(store, test); index < length; index++) {
    const value = store.at(index) as T;
    if (test.call(thisArg, value, index, vector)) return { index, value };
  }
  return { index: -1 };
}

/** @internal The user's code here is the `toString` of an `'any'` value. */
export function join<T>(store: VectorStore<T>, separator: string): string {
  const length = store.count();
  const between = `${separator}`;
  let text = '';
  for (let i = 0; i < length; i++) text += `${i > 0 ? between : ''}${store.at(i) ?? ''}`;
  return text;
}

function lengthFor<T>(store: VectorStore<T>, callback: unknown): number {
  const length = store.count();
  checkFunction('The callback', callback);
  return length;
}
