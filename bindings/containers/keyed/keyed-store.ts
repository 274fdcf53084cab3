import type { Access } from '../../elements/codecs/access.js';
import { type CheckedColumn, type Codec, NO_MATCH } from '../../elements/codecs/codec.js';
import type { HashSetExports } from '../../generated/hash.js';
import type { Binding } from '../base/binding.js';
import { ContainerStore } from '../base/container-store.js';

/** A walk over a set or map. It starts before the first entry. */
export interface Walk {
  /** The address of the current key. */
  readonly key: number;
  /** The address of the current value; in a set, that of the key. */
  readonly value: number;
  /** Steps on; false from the end on. Throws if the container was disposed of, or changed in a way it cannot follow. */
  advance(): boolean;
  /** The current key, as a JS value. */
  readKey(): unknown;
}

/**
 * What the stores of sets and maps share, in a hash table or a tree.
 *
 * The methods here take any type of key through its codec. A subclass overrides them for keys that need no staging.
 * It also calls the exports itself, since V8 inlines a call into wasm only where it has seen a single function.
 */
export abstract class KeyedStore<K = unknown, Item = unknown> extends ContainerStore<Item> {
  readonly keyCodec: Codec<K>;
  readonly keys: Access<K>;

  constructor(binding: Binding) {
    super(binding);
    this.keyCodec = binding.keyCodec as Codec<K>;
    this.keys = this.keyCodec.access;
  }

  abstract walk(): Walk;

  /** Whether to use the export `Fill`, which takes all the keys at once. Only an empty tree does. */
  shouldFill?(keys: CheckedColumn): boolean;

  /** The address of the key's value, or in a set of the key itself; 0 if it is not there. */
  find(key: unknown): number {
    return this.findChecked(this.keyCodec.probe(key, true));
  }

  findChecked(key: unknown): number {
    const self = this.live();
    if (key === NO_MATCH) return 0;
    const slot = this.callFind(self, this.keyCodec.stage(key));
    this.heap.unstage();
    return slot;
  }

  /**
   * Adds the key unless it is there. A map returns the address of the value, which is all zero bytes if the key is
   * new, or 0 when out of memory. A set returns a negative number when out of memory.
   */
  insert(key: unknown): number {
    return this.insertChecked(this.keyCodec.check(key, 'A key', true));
  }

  insertChecked(key: unknown): number {
    const result = this.callInsert(this.live(), this.stageKey(key));
    this.heap.unstage();
    return result;
  }

  /** Tells whether the key was there. */
  remove(key: unknown): boolean {
    const probed = this.keyCodec.probe(key, true);
    const self = this.live();
    if (probed === NO_MATCH) return false;
    const staged = this.keyCodec.stage(probed);
    const isRemoved = this.removeStaged(self, staged);
    this.heap.unstage();
    return isRemoved;
  }

  override iteratesAsGathered(): boolean {
    return true;
  }

  slots(): ArrayLike<number>[] {
    const slots = this.partCodecs().map(() => new Int32Array(this.count()));
    const [keys, values] = slots;
    const walk = this.walk();
    for (let i = 0; walk.advance(); i++) {
      keys[i] = walk.key;
      if (values) values[i] = walk.value;
    }
    return slots;
  }

  /** Makes room for `count` keys that all differ, if the structure can. */
  protected reserveFor(count: number): void {
    const { Reserve } = this.exports as Partial<Pick<HashSetExports, 'Reserve'>>;
    if (Reserve && !Reserve(this.type, this.live(), count)) throw this.heap.outOfMemory();
  }

  protected removeStaged(self: number, key: number): boolean {
    const { handles } = this.codec;
    if (!handles) return this.callRemove(self, key) !== 0;
    const slot = this.callFind(self, key);
    if (slot === 0) return false;
    const handle = handles.at(slot);
    this.callRemove(self, key);
    handles.release(handle);
    return true;
  }

  /** Stages a checked key that may get stored. Adding 0 turns -0 into 0. */
  protected stageKey(key: unknown): number {
    return this.keyCodec.stage(key) + 0;
  }

  // These call the exports `View`, `Put` or `Claim`, and `Remove`, with a staged key.

  protected abstract callFind(self: number, key: number): number;

  protected abstract callInsert(self: number, key: number): number;

  protected abstract callRemove(self: number, key: number): number;
}
