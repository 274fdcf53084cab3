import type { Binding, ContainerExports } from '../binding.js';
import { type Codec, NO_MATCH } from '../codecs/codec.js';
import { fitsForm } from '../codecs/number-codec.js';
import { Container } from '../container.js';
import type { HashSetExports } from '../generated/hash.js';
import { type Cursor, KeyIterator } from './iterators.js';

/**
 * What sets and maps share, in a hash table or a tree.
 *
 * Each class makes its own hot calls into WebAssembly, in `find` and `insert`: an engine calls fast only
 * from a site that has seen a single target. For the same reason the hot methods handle numbers without a codec.
 */
export abstract class Keyed<K, Item> extends Container<Item> {
  /** @internal */
  declare readonly exports: ContainerExports & Pick<HashSetExports, 'Remove'>;
  /** @internal */
  readonly keyCodec: Codec<K>;
  private readonly keyForm: number;

  /** @internal */
  constructor(binding: Binding) {
    super(binding);
    this.keyCodec = (binding.codecs.length === 1 ? this.codec : binding.codecs[0]()) as Codec<K>;
    this.keyForm = this.keyCodec.form;
  }

  /** The number of keys. O(1). */
  get size(): number {
    return this.count();
  }

  /** The class's name, as `Object.prototype.toString` shows it. O(1). */
  get [Symbol.toStringTag](): string {
    return this.binding.name.replace(/<.*/, '');
  }

  /** Whether `key` is there. O(1) in a hash table, O(log n) in a tree. */
  has(key: K): boolean {
    return this.slotOf(key) !== 0;
  }

  /** Removes `key`, and tells whether it was there. O(1) in a hash table, O(log n) in a tree. */
  delete(key: K): boolean {
    const probed = this.keyCodec.probe(key);
    const self = this.live();
    if (probed === NO_MATCH) return false;
    const staged = this.keyCodec.stage(probed);
    if (!this.codec.comparesInC) {
      const slot = this.find(self, staged);
      if (slot !== 0) this.codec.release(slot);
    }
    const removed = this.erase(self, staged);
    this.heap.unstage();
    return removed !== 0;
  }

  /** The keys: ascending in a tree, in no particular order in a hash table. O(1) a step. */
  keys(): SetIterator<K> {
    this.live();
    return new KeyIterator(this.keyCodec, this.cursor());
  }

  /** @internal The address of the key's value, or in a set of the key itself; 0 if it is not there. */
  slotOf(key: unknown): number {
    return fitsForm(this.keyForm, key) ? this.find(this.live(), key) : this.locate(this.keyCodec.probe(key));
  }

  /** @internal */
  slots(part: number): ArrayLike<number> {
    const slots = new Int32Array(this.count());
    const cursor = this.cursor();
    for (let i = 0; cursor.advance(); i++) slots[i] = part === 0 ? cursor.key : cursor.value;
    return slots;
  }

  /** @internal */
  abstract cursor(): Cursor;

  /** @internal Calls the export `View` with a staged key. */
  protected abstract find(self: number, key: number): number;

  /** @internal Calls a set's export `Put`, or a map's `Claim`, with a staged key. */
  protected abstract insert(self: number, key: number): number;

  /** @internal Calls the export `Remove` with a staged key. A class overrides this to have a call site of its own. */
  protected erase(self: number, key: number): number {
    return this.exports.Remove(this.type, self, key);
  }

  /** @internal As `slotOf`, for a key that was checked or probed. */
  protected locate(key: unknown): number {
    const self = this.live();
    if (key === NO_MATCH) return 0;
    const slot = this.find(self, this.keyCodec.stage(key));
    this.heap.unstage();
    return slot;
  }

  /** @internal Checks a key, and returns what `insert` makes of it. */
  protected admit(key: unknown): number {
    if (fitsForm(this.keyForm, key)) return this.insert(this.live(), key + 0);
    return this.admitChecked(this.keyCodec.check(key, 'A key'));
  }

  /** @internal */
  protected admitChecked(key: unknown): number {
    const result = this.insert(this.live(), this.stageKey(key));
    this.heap.unstage();
    return result;
  }

  /** @internal Stages a checked key that may get stored. Adding 0 turns -0 into 0. */
  protected stageKey(key: unknown): number {
    return this.keyCodec.stage(key) + 0;
  }
}
