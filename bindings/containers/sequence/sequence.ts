import { checkFunction } from '../../checks/arguments.js';
import type { Many } from '../../elements/columns.js';
import { fillOrDispose } from '../../module/fill-or-dispose.js';
import { storeBehind } from '../../object/front.js';
import { Container } from '../base/container.js';
import { SequenceStore } from './sequence-store.js';

/** What Vector, List and Queue share. Each of those implements the hot members itself. */
export abstract class Sequence<T> extends Container<T> {
  /** The number of elements. O(1). */
  abstract get length(): number;

  /** The elements in order. Like an array's iterator, it follows changes by index. O(1) a step. */
  abstract override [Symbol.iterator](): ArrayIterator<T>;

  /** Pushes all `values`, or none if one is refused, and returns the new length. O(k). */
  pushAll(values: Many<T>): number {
    return storeOf(this).pushAll(values as Iterable<T>);
  }

  /** Calls `callback` for each element, in the order of iteration, and at most as often as there were elements. O(n). */
  forEach(callback: (value: T, index: number, sequence: this) => void, thisArg?: unknown): void {
    const length = storeOf(this).count();
    checkFunction('The callback', callback);
    const iterator = this[Symbol.iterator]();
    for (let index = 0; index < length; index++) {
      const step = iterator.next();
      if (step.done) return;
      callback.call(thisArg, step.value, index, this);
    }
  }

  /** The elements in the order of iteration. O(n). */
  override toArray(): T[] {
    return storeOf(this).toArray();
  }
}

/** @internal Pushes a constructor's items, and frees the sequence if that throws. */
export function fillSequence<T>(sequence: Sequence<T>, items: Iterable<T>): void {
  fillOrDispose(storeOf(sequence), () => sequence.pushAll(items));
}

/** @internal `push` for any number of values but one. */
export function pushSeveral<T>(this: Sequence<T>, ...values: T[]): number {
  return this.pushAll(values);
}

function storeOf<T>(sequence: Sequence<T>): SequenceStore<T> {
  return storeBehind(sequence, SequenceStore<T>, 'sequence');
}
