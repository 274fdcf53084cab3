import { DisposedError, isStackOverflow } from '../../checks/errors.js';
import type { Codec } from '../../elements/codecs/codec.js';
import { isSameValue } from '../../elements/element-types.js';
import type { ContainerExports } from '../../generated/kinds.js';
import type { Heap } from '../../module/heap.js';
import { Resource } from '../../module/resource.js';
import { findStore, type Store } from '../../object/front.js';
import type { Inspect } from '../../object/printable.js';
import { comparable } from '../../object/snapshot.js';
import type { Binding } from './binding.js';

/** The containers that `console.log` is in the middle of showing. One that occurs again holds itself. */
let showing: readonly unknown[] = [];

// `liveInLoop` calls one of these two in place of `if (disposed) throw`. V8 speeds a loop up by compiling its first
// turn apart ("peeling"), but not if it has inlined a `throw` into the loop, and it then allocates the loop's numbers
// on the heap. While it has seen only `Accept`, it compiles the call to a bare check of the class, with no `throw`.
// Without this, `for...of` over a Vector takes a third longer on Node 26, and over twice as long in Chromium.
class Accept {
  check(_store: ContainerStore): void {}
}
class Refuse {
  check(store: ContainerStore): void {
    store.live();
  }
}
const ACCEPT = /* @__PURE__ */ new Accept();
const REFUSE = /* @__PURE__ */ new Refuse();

/** What the stores of all containers share. `Item` is what iteration yields: an element, or a map's `[key, value]`. */
export abstract class ContainerStore<Item = unknown> extends Resource implements Store {
  readonly binding: Binding;
  readonly heap: Heap;
  /** Each class narrows this to its kind's exports. */
  readonly exports: ContainerExports;
  /** The first argument of every export. */
  readonly type: number;
  /** The codec of the elements, or of a map's values. */
  codec: Codec<unknown>;
  /** True inside `update()` of a user's own type. `address` is 0 meanwhile. */
  isLending = false;

  constructor(binding: Binding) {
    super();
    this.binding = binding;
    this.heap = binding.heap;
    this.exports = binding.exports;
    this.type = binding.type;
    this.codec = binding.sharedCodec ?? binding.newCodec();
    this.hold(binding.create(), binding.release);
  }

  get name(): string {
    return this.binding.name;
  }

  /** The number of elements. */
  abstract count(): number;

  /** A new iterator, in the order of the class's own. A class that has to sort lists only the first `most`. */
  abstract items(most?: number): Iterable<Item>;

  /** The addresses of the elements, or those of the keys and those of the values, in the order of iteration. */
  abstract slots(): ArrayLike<number>[];

  /** Fills the empty container for `fromBytes`. `columns` has `count` items, in a form that the constructor takes. */
  abstract load(columns: unknown, count: number): void;

  /** Whether iteration follows the order of the export `Gather`, which is faster than `slots`. */
  iteratesAsGathered(): boolean {
    return false;
  }

  /** The codec of the elements, or those of the keys and the values. */
  partCodecs(): Codec<unknown>[] {
    return this.binding.codecs.length === 1 ? [this.codec] : [this.binding.keyCodec, this.codec];
  }

  /** The struct's address, for a container that is not disposed of. */
  live(): number {
    const { address } = this;
    if (address === 0) throw this.unusableError();
    return address;
  }

  /** As `live`, for methods that users call in tight loops. `Accept` says why. */
  liveInLoop(): number {
    const { address } = this;
    (address === 0 ? REFUSE : ACCEPT).check(this);
    return address;
  }

  override dispose(): void {
    if (this.isLending) throw this.unusableError();
    super.dispose();
    if (this.binding.sharedCodec === undefined) this.codec.handles?.releaseAll();
  }

  clear(): void {
    this.exports.Purge(this.type, this.live());
    this.codec.handles?.releaseAll();
  }

  /** A new, empty store of the same types. */
  sibling(): this {
    return new (this.constructor as new (binding: Binding) => this)(this.binding);
  }

  /** Makes this store, which is empty, a copy of `source`. */
  copyFrom(source: this): void {
    const from = source.live();
    const self = this.live();
    // A copy that a stack overflow cuts short may share memory with its source, and must then never be freed. So
    // this store gives the struct up until `Copy` has returned.
    const release = this.letGo();
    const isCopied = this.exports.Copy(this.type, self, from);
    this.hold(self, release);
    if (!isCopied) throw this.heap.outOfMemory();
    if (source.codec.handles) this.codec.handles?.copyFrom(source.codec.handles);
  }

  /** The store of `value`, if that is a container of the same class and types. */
  peerOf(value: unknown): this | undefined {
    return storeWith(this.binding, value) as this | undefined;
  }

  equals(other: unknown): boolean {
    const peer = this.peerOf(other);
    const self = this.live();
    if (!peer) return false;
    const theirs = peer.live();
    return this.codec.comparesInC
      ? this.exports.Equal(this.type, self, theirs) !== 0
      : this.hasSameValues(peer);
  }

  hashCode(): number {
    const self = this.live();
    return this.codec.comparesInC ? this.exports.Identify(this.type, self) | 0 : this.count();
  }

  snapshot(): unknown {
    const { name: type } = this;
    if (this.address === 0 && !this.isLending) return { type, isDisposed: true };
    try {
      const items = [...this.items()];
      return {
        type,
        items: this.inCanonicalOrder(this.codec.comparesInC ? (comparable(items) as Item[]) : items),
      };
    } catch (error) {
      // `node:assert` catches a stack overflow as its sign of a cycle, so that must reach it.
      if (isStackOverflow(error)) throw error;
      // Contents that cannot be read must compare as unequal to all others, and a new symbol does.
      return Symbol(String(error));
    }
  }

  print(depth: number | null, options: { maxArrayLength?: number | null }, inspect: Inspect): string {
    if (this.address === 0) return `${this.name} <disposed>`;
    const count = this.count();
    const title = `${this.name}(${count})`;
    if (showing.includes(this)) return `[Circular ${title}]`;
    if (depth !== null && depth < 0) return `[${title}]`;
    const shown: Item[] = [];
    const most = Math.ceil(Math.max(options.maxArrayLength ?? Infinity, 0));
    for (const item of this.items(most)) {
      if (shown.length >= most) break;
      shown.push(item);
    }
    const outer = showing;
    showing = [...outer, this];
    try {
      const text = inspect(this.asBuiltIn(shown), { ...options, depth });
      const contents =
        text.startsWith('Map(') || text.startsWith('Set(') ? text.slice(text.indexOf(' ') + 1) : text;
      return `${title} ${contents}${count > shown.length ? ` and ${count - shown.length} more` : ''}`;
    } finally {
      showing = outer;
    }
  }

  /** Unstages after an export that stores the staged values. If it returned 0, this drops them and throws. */
  finish(stored: number | boolean): void {
    if (!stored) throw this.abandonStaged();
    this.heap.unstage();
  }

  /** `equals` for `'any'` values, which C cannot compare. */
  protected hasSameValues(other: this): boolean {
    if (this.count() !== other.count()) return false;
    const theirs = other.items()[Symbol.iterator]();
    for (const value of this.items()) if (!isSameValue(value, theirs.next().value)) return false;
    return true;
  }

  /** The built-in collection that `console.log` shows. */
  protected asBuiltIn(items: Item[]): unknown {
    return items;
  }

  /** The items in an order that is the same for equal containers. */
  protected inCanonicalOrder(items: Item[]): Item[] {
    return items;
  }

  /** This is a method of its own so that `live` stays small enough for V8 always to inline it. */
  private unusableError(): Error {
    if (this.isLending) return new Error(`This ${this.name} cannot be used inside its own update()`);
    return new DisposedError(`This ${this.name} was used after dispose()`);
  }

  private abandonStaged(): Error {
    this.codec.handles?.releaseStaged();
    return this.heap.outOfMemory();
  }
}

/** The store of `value`, if that is a container of `binding` or a proxy of one. It may run that proxy's traps. */
export function storeWith(binding: Binding, value: unknown): ContainerStore | undefined {
  const store = findStore(value);
  return store instanceof ContainerStore && store.binding === binding ? store : undefined;
}
