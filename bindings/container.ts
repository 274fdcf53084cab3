import type { Binding, ContainerExports } from './binding.js';
import type { Codec } from './codecs/codec.js';
import { DisposedError } from './runtime/errors.js';
import type { Heap } from './runtime/heap.js';
import { Resource } from './runtime/resource.js';

/** The containers that `console.log` is in the middle of showing. */
const showing: unknown[] = [];

/** What all containers share. `Item` is what iteration yields: an element, or a map's `[key, value]`. */
export abstract class Container<Item> extends Resource implements Iterable<Item> {
  /** @internal */
  readonly binding: Binding;
  /** @internal */
  readonly heap: Heap;
  /** @internal Each class narrows this to its kind's exports. */
  readonly exports: ContainerExports;
  /** @internal The first argument of every export. */
  readonly type: number;
  /** @internal The codec of the elements, or of a map's values. */
  readonly codec: Codec<unknown>;

  /** @internal */
  constructor(binding: Binding) {
    super();
    this.binding = binding;
    this.heap = binding.heap;
    this.exports = binding.exports;
    this.type = binding.type;
    this.codec = binding.codecs[binding.codecs.length - 1]();
    const address = binding.exports.Create(binding.type);
    if (address === 0) throw this.heap.outOfMemory();
    this.hold(address, binding.release);
  }

  abstract [Symbol.iterator](): IterableIterator<Item>;

  /** Removes everything and frees its memory. O(n). */
  clear(): void {
    this.exports.Purge(this.type, this.live());
    this.codec.releaseAll();
  }

  /** An independent copy; `'any'` values are shared. O(n). */
  clone(): this {
    const address = this.live();
    const copy = this.binding.create() as this;
    if (!this.exports.Copy(this.type, copy.address, address)) {
      copy.dispose();
      throw this.heap.outOfMemory();
    }
    copy.codec.copyFrom(this.codec);
    return copy;
  }

  /** Whether `other` has the same class, types and contents. Values compare as `Map`'s keys do. O(n). */
  equals(other: unknown): boolean {
    this.live();
    if (!(other instanceof Container) || other.binding !== this.binding) return false;
    other.live();
    return this.hasSameContents(other as this);
  }

  /** A 32-bit hash that is the same for equal containers. `'any'` values do not enter it. O(n). */
  hashCode(): number {
    const address = this.live();
    return this.codec.comparesInC ? this.exports.Identify(this.type, address) | 0 : this.count();
  }

  /** What iteration yields, as an array. O(n). */
  toArray(): Item[] {
    return [...this];
  }

  /** `toArray()`, for `JSON.stringify`. O(n). */
  toJSON(): Item[] {
    return this.toArray();
  }

  override dispose(): void {
    super.dispose();
    this.codec.releaseAll();
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](
    depth: number | null,
    options: { maxArrayLength?: number | null },
    inspect: (value: unknown, options: object) => string,
  ): string {
    if (this.address === 0) return `${this.binding.name} <disposed>`;
    const count = this.count();
    const title = `${this.binding.name}(${count})`;
    if (showing.includes(this)) return `[Circular ${title}]`;
    if (depth !== null && depth < 0) return `[${title}]`;
    const shown: Item[] = [];
    for (const item of this) {
      if (shown.length >= (options.maxArrayLength ?? Infinity)) break;
      shown.push(item);
    }
    showing.push(this);
    try {
      const contents = inspect(this.forDisplay(shown), { ...options, depth }).replace(
        /^(Map|Set)\(\d+\) /,
        '',
      );
      return `${title} ${contents}${count > shown.length ? ` and ${count - shown.length} more` : ''}`;
    } finally {
      showing.pop();
    }
  }

  /** @internal The struct's address, for a container that is not disposed of. */
  live(): number {
    const { address } = this;
    if (address === 0) throw this.disposedError();
    return address;
  }

  /** @internal Kept out of `live`, which engines inline only while it is tiny. */
  protected disposedError(): DisposedError {
    return new DisposedError(`This ${this.binding.name} was used after dispose()`);
  }

  /** @internal The number of elements. */
  abstract count(): number;

  /** @internal The address of each element, in iteration order. `part` indexes the binding's codecs. */
  abstract slots(part: number): ArrayLike<number>;

  /** @internal The built-in collection that `console.log` shows. */
  protected forDisplay(items: Item[]): unknown {
    return items;
  }

  /** @internal A class whose codec may not compare in C overrides this. */
  protected hasSameContents(other: this): boolean {
    return this.exports.Equal(this.type, this.address, other.address) !== 0;
  }

  /** @internal Ends a call that staged values to store, and no other call. `stored` is what C returned: 0 when out of memory. */
  protected finish(stored: number | boolean): void {
    if (!stored) throw this.abandonStaged();
    this.heap.unstage();
  }

  /** @internal */
  private abandonStaged(): Error {
    this.codec.abandon();
    return this.heap.outOfMemory();
  }

  /** @internal Runs a constructor's filling step, and frees the container if that throws. */
  protected fillOrDispose(fill: () => void): void {
    try {
      fill();
    } catch (error) {
      this.dispose();
      throw error;
    }
  }
}
