import { checkIterable, typedArrayName } from '../checks/arguments.js';
import { wrongType } from '../checks/errors.js';
import type { Binding } from '../containers/base/binding.js';
import { ContainerStore, storeWith } from '../containers/base/container-store.js';
import { entryColumns } from '../elements/bulk-arguments.js';
import { Codec, NO_MATCH } from '../elements/codecs/codec.js';
import type { Form } from '../elements/saving/forms.js';
import type { ContainerExports } from '../generated/kinds.js';
import { VECTOR_CAPACITY_OFFSET, VECTOR_DATA_OFFSET, VECTOR_SIZE_OFFSET } from '../generated/layouts.js';
import { nestedForm } from './nested-form.js';
import type { ContainerType } from './table.js';

export interface NestedExports extends ContainerExports {
  NestedFill(type: number, self: number, keys: number, values: number, count: number): number;
  NestedNext(type: number, self: number): number;
  NestedLend(type: number, self: number, keyOrIndex: number): number;
}

/** The store of a container of this very type, or for each of its parts the checked values. */
type Checked = ContainerStore | ArrayLike<unknown>[];

/**
 * A container as an element. It comes out as a built-in collection, so reading allocates no WebAssembly memory
 * and leaves nothing to dispose of.
 */
export class NestedCodec extends Codec<Iterable<unknown>, Checked> {
  readonly binding: Binding;
  private readonly exports: NestedExports;
  private readonly parts: readonly Codec<unknown>[];
  private readonly labels: readonly string[];
  /** The container is a C array, which is read and staged without a call. */
  private readonly isArray: boolean;
  private readonly copiesTo: ContainerType['copiesTo'];

  constructor(binding: Binding, { name, size, copiesTo }: ContainerType) {
    super(binding.heap, { name, size, plain: false, isComposite: true });
    this.binding = binding;
    this.exports = binding.exports as NestedExports;
    this.parts = binding.codecs.map((source) => source());
    const roles = this.parts.length === 1 ? ['An element'] : ['A key', 'A value'];
    this.labels = roles.map((role) => `${role} of ${name}`);
    this.isArray = binding.description.isArray;
    this.copiesTo = copiesTo;
  }

  check(value: unknown, what: string): Checked {
    const own = this.ownStore(value);
    if (own) return own;
    if (typeof value !== 'object' || value === null)
      throw wrongType(what, `an iterable object (${this.name})`, value);
    const { parts, labels } = this;
    const given = parts.length === 1 ? [value] : entryColumns(value);
    if (given) return this.checkColumns(given);
    const columns: unknown[][] = [[], []];
    for (const entry of checkIterable(what, value)) {
      if (!isEntry(entry)) throw wrongType(`An entry of ${this.name}`, 'a [key, value] pair', entry);
      for (let i = 0; i < 2; i++) columns[i].push(this.kept(i, parts[i].check(entry[i], labels[i]), value));
    }
    return columns;
  }

  probe(value: unknown): Checked | typeof NO_MATCH {
    const own = this.ownStore(value);
    if (own) return own;
    if (typeof value !== 'object' || value === null || !(Symbol.iterator in value)) return NO_MATCH;
    const { parts } = this;
    const columns = parts.map((): unknown[] => []);
    for (const item of value as Iterable<unknown>) {
      const entry = parts.length === 1 ? [item] : item;
      if (!isEntry(entry)) return NO_MATCH;
      for (let i = 0; i < parts.length; i++) {
        const checked = parts[i].probe(entry[i]);
        if (checked === NO_MATCH) return NO_MATCH;
        columns[i].push(this.kept(i, checked, value));
      }
    }
    return columns;
  }

  read(address: number): Iterable<unknown> {
    if (this.isArray) {
      const { u32 } = this.heap;
      const data = u32[(address + VECTOR_DATA_OFFSET) >>> 2];
      return this.parts[0].readAll(data, u32[(address + VECTOR_SIZE_OFFSET) >>> 2]);
    }
    const items = this.readItems(address);
    if (this.copiesTo === 'Array') return items;
    const copy = this.copiesTo === 'Set' ? new Set(items) : new Map(items as [unknown, unknown][]);
    // JSON.stringify would write either as {}.
    return Object.defineProperty(copy, 'toJSON', { value: itemsAsJson });
  }

  write(address: number, value: Checked): void {
    const { heap } = this;
    if (value instanceof ContainerStore) {
      // A later argument's getter may have disposed of it.
      if (value.address === 0) heap.unstage();
      this.copyStruct(address, value.live());
    } else if (this.isArray) {
      const [elements] = value;
      const data = this.parts[0].stageAll(elements);
      const { u32 } = heap;
      u32[(address + VECTOR_DATA_OFFSET) >>> 2] = data;
      u32[(address + VECTOR_SIZE_OFFSET) >>> 2] = elements.length;
      u32[(address + VECTOR_CAPACITY_OFFSET) >>> 2] = elements.length;
    } else {
      this.copyStruct(address, this.stageContainer(value));
    }
  }

  override unshare(value: Checked): Checked {
    if (value instanceof ContainerStore) return this.check(this.read(value.live()), this.name);
    return value.map((column, i) => {
      const part = this.parts[i];
      if (Array.isArray(column)) return part.isComposite ? column.map((item) => part.unshare(item)) : column;
      // `checkColumns` has copied a typed array, but not the arrays behind columns of fields or of UTF-8.
      if (typedArrayName(column)) return column;
      try {
        return part.checkAll(part.readAll(part.stageAll(column), column.length), this.labels[i]);
      } finally {
        this.heap.unstage();
      }
    });
  }

  override savedForm(): Form {
    return nestedForm(
      this.binding,
      this.parts.map((part) => part.savedForm()),
    );
  }

  private checkColumns(given: readonly unknown[]): Checked {
    const columns = given.map((column, i) => {
      const checked = this.parts[i].checkAll(column, this.labels[i]);
      return typedArrayName(checked) && checked === column ? (checked as Uint8Array).slice() : checked;
    });
    const [keys, values = keys] = columns;
    if (keys.length === values.length) return columns;
    throw new RangeError(`A ${this.name} was given ${keys.length} keys but ${values.length} values`);
  }

  /** A checked item that is safe to keep. An iterator may refill what the item refers to, so that is copied. */
  private kept(part: number, checked: unknown, source: object): unknown {
    return Array.isArray(source) ? checked : this.parts[part].unshare(checked);
  }

  private ownStore(value: unknown): ContainerStore | undefined {
    const store = storeWith(this.binding, value);
    store?.live();
    return store;
  }

  private readItems(address: number): unknown[] {
    const { exports, parts } = this;
    const { type } = this.binding;
    const { i32 } = this.heap;
    const items: unknown[] = [];
    // `NestedNext` has one static iterator for each type. No type holds itself, so reading an element leaves it alone.
    for (let at = exports.NestedNext(type, address); at !== 0; at = exports.NestedNext(type, 0)) {
      const first = parts[0].read(i32[at >>> 2]);
      items.push(parts.length === 1 ? first : [first, parts[1].read(i32[(at >>> 2) + 1])]);
    }
    return items;
  }

  /** A container that lives until `unstage`. */
  private stageContainer(columns: ArrayLike<unknown>[]): number {
    const { exports, heap } = this;
    const { type, release } = this.binding;
    const [keys, values = 0] = columns.map((column, i) => this.parts[i].stageAll(column));
    const staged = this.binding.create();
    heap.onUnstage(() => release(staged));
    if (!exports.NestedFill(type, staged, keys, values, columns[0].length)) throw heap.outOfMemory();
    return staged;
  }

  private copyStruct(target: number, source: number): void {
    const { i32 } = this.heap;
    for (let at = 0; at < this.size; at += 4) i32[(target + at) >>> 2] = i32[(source + at) >>> 2];
  }
}

function isEntry(value: unknown): value is ArrayLike<unknown> {
  return typeof value === 'object' && value !== null;
}

function itemsAsJson(this: Iterable<unknown>): unknown[] {
  return [...this];
}
