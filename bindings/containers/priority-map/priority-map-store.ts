import type { Access } from '../../elements/codecs/access.js';
import { type Codec, checkSameLength, NO_MATCH } from '../../elements/codecs/codec.js';
import {
  PRIORITY_MAP_DATA_OFFSET,
  PRIORITY_MAP_KEYS_OFFSET,
  PRIORITY_MAP_SIZE_OFFSET,
  PRIORITY_MAP_SLOTS_OFFSET,
  type PriorityMapExports,
} from '../../generated/priorityMap.js';
import { sortedByText } from '../../object/snapshot.js';
import type { Binding } from '../base/binding.js';
import { ContainerStore } from '../base/container-store.js';
import { indicesByPriority, itemsByPriority } from '../priority-queue/by-priority.js';

/** C keeps the priorities in a heap, the lowest first, and beside each the slot of its key in a hash table. */
export class PriorityMapStore<K, P> extends ContainerStore<[K, P]> {
  declare readonly exports: PriorityMapExports;
  declare codec: Codec<P>;
  private readonly keyCodec: Codec<K>;
  private readonly keys: Access<K>;
  private readonly priorities: Access<P>;

  constructor(binding: Binding) {
    super(binding);
    this.keyCodec = binding.keyCodec as Codec<K>;
    this.keys = this.keyCodec.access;
    this.priorities = this.codec.access;
  }

  count(): number {
    return this.heap.i32[(this.live() + PRIORITY_MAP_SIZE_OFFSET) >>> 2];
  }

  /** The address of the key's priority, or 0. */
  find(key: K): number {
    return this.keys.fits(key) ? this.exports.View(this.type, this.live(), key) : this.lookUp('View', key);
  }

  get(key: K): P | undefined {
    const address = this.find(key);
    return address === 0 ? undefined : this.priorities.read(this.heap, address);
  }

  remove(key: K): boolean {
    if (this.keys.fits(key)) return this.exports.Remove(this.type, this.live(), key) !== 0;
    return this.lookUp('Remove', key) !== 0;
  }

  set(key: K, priority: P): void {
    if (!(this.keys.fits(key) && this.priorities.fits(priority))) this.setThroughCodecs(key, priority);
    else if (!this.exports.Set(this.type, this.live(), key, priority)) throw this.heap.outOfMemory();
  }

  setAll(keys: unknown, priorities: unknown): void {
    const { keyCodec, codec, exports, type } = this;
    const checkedKeys = keyCodec.checkAll(keys, 'A key');
    const checked = codec.checkAll(priorities, 'A priority');
    checkSameLength('priorities', checked, checkedKeys);
    const { length } = checkedKeys;
    this.finish(
      exports.SetAll(type, this.live(), keyCodec.stageAll(checkedKeys), codec.stageAll(checked), length),
    );
  }

  load({ keys, values }: Record<string, unknown>): void {
    this.setAll(keys, values);
  }

  peek(): [K, P] | undefined {
    return this.count() === 0 ? undefined : this.entryAt(0);
  }

  pop(): [K, P] | undefined {
    // `peek` gives `undefined` here. V8 leaves out a call that has never run, so the caller sees only arrays, which it
    // need not allocate. A plain `undefined` would force it to.
    if (this.count() === 0) return this.peek();
    const entry = this.entryAt(0);
    this.exports.Drop(this.type, this.address);
    return entry;
  }

  items(most?: number): [K, P][] {
    return itemsByPriority(this, (position) => this.entryAt(position), most);
  }

  slots(): ArrayLike<number>[] {
    const positions = indicesByPriority(this);
    const [keys, data] = [this.arrayAt(PRIORITY_MAP_KEYS_OFFSET), this.arrayAt(PRIORITY_MAP_DATA_OFFSET)];
    return [
      positions.map((position) => keys + this.slotAt(position) * this.keyCodec.size),
      positions.map((position) => data + position * this.codec.size),
    ];
  }

  protected override asBuiltIn(items: [K, P][]): unknown {
    return new Map(items);
  }

  protected override inCanonicalOrder(items: [K, P][]): [K, P][] {
    return sortedByText(items, ([key]) => key);
  }

  private entryAt(position: number): [K, P] {
    const { heap } = this;
    return [
      this.keys.readAt(heap, this.arrayAt(PRIORITY_MAP_KEYS_OFFSET), this.slotAt(position)),
      this.priorities.readAt(heap, this.arrayAt(PRIORITY_MAP_DATA_OFFSET), position),
    ];
  }

  private slotAt(position: number): number {
    return this.heap.i32[(this.arrayAt(PRIORITY_MAP_SLOTS_OFFSET) >>> 2) + position];
  }

  private arrayAt(offset: number): number {
    return this.heap.i32[(this.address + offset) >>> 2];
  }

  private lookUp(name: 'View' | 'Remove', key: K): number {
    const { exports, type } = this;
    const probed = this.keyCodec.probe(key, true);
    const self = this.live();
    if (probed === NO_MATCH) return 0;
    const staged = this.keyCodec.stage(probed);
    // Not `exports[name]`: V8 inlines a call into wasm only where it has seen a single function.
    const result = name === 'View' ? exports.View(type, self, staged) : exports.Remove(type, self, staged);
    this.heap.unstage();
    return result;
  }

  private setThroughCodecs(key: K, priority: P): void {
    const { keyCodec, codec, exports, type } = this;
    const checkedKey = keyCodec.check(key, 'A key');
    const checked = codec.check(priority, 'A priority', true);
    this.finish(exports.Set(type, this.live(), keyCodec.stage(checkedKey), codec.stage(checked)));
  }
}
