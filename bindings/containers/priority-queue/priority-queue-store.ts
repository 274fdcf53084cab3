import { checkIterable } from '../../checks/arguments.js';
import { wrongType } from '../../checks/errors.js';
import { entryColumns } from '../../elements/bulk-arguments.js';
import type { Access } from '../../elements/codecs/access.js';
import type { AnyCodec } from '../../elements/codecs/any-codec.js';
import type { Codec } from '../../elements/codecs/codec.js';
import {
  PRIORITY_QUEUE_DATA_OFFSET,
  PRIORITY_QUEUE_PAYLOADS_OFFSET,
  PRIORITY_QUEUE_SIZE_OFFSET,
  type PriorityQueueExports,
} from '../../generated/priorityQueue.js';
import type { Binding } from '../base/binding.js';
import { ContainerStore } from '../base/container-store.js';
import { tupleId } from '../keyed/by-value.js';
import { indicesByPriority, itemsByPriority } from './by-priority.js';

/** C keeps the priorities in one array, the lowest first, and the payloads in another. */
export abstract class PriorityQueueStore<Item = unknown> extends ContainerStore<Item> {
  declare readonly exports: PriorityQueueExports;
  /** Without payloads this is also `codec`. */
  protected readonly priorityCodec: Codec<unknown>;
  protected readonly priorities: Access<unknown>;

  constructor(binding: Binding) {
    super(binding);
    this.priorityCodec = binding.keyCodec;
    this.priorities = this.priorityCodec.access;
  }

  /** Returns the new size. */
  abstract push(priority: unknown, payload: unknown): number;

  abstract pushAll(items: unknown, payloads: unknown): number;

  abstract pop(): Item | undefined;

  count(): number {
    return this.heap.i32[(this.live() + PRIORITY_QUEUE_SIZE_OFFSET) >>> 2] >>> 0;
  }

  load(columns: unknown): void {
    this.pushAll(columns, undefined);
  }

  peek(): Item | undefined {
    return this.count() === 0 ? undefined : this.itemAt(0);
  }

  items(most?: number): Item[] {
    return itemsByPriority(this, (index) => this.itemAt(index), most);
  }

  slots(): ArrayLike<number>[] {
    const indices = indicesByPriority(this);
    return this.partCodecs().map(({ size }, part) => {
      const start = this.arrayAt(part === 0 ? PRIORITY_QUEUE_DATA_OFFSET : PRIORITY_QUEUE_PAYLOADS_OFFSET);
      return indices.map((index) => start + index * size);
    });
  }

  protected abstract itemAt(index: number): Item;

  protected priorityAt(index: number): unknown {
    return this.priorities.readAt(this.heap, this.arrayAt(PRIORITY_QUEUE_DATA_OFFSET), index);
  }

  protected arrayAt(offset: number): number {
    return this.heap.i32[(this.address + offset) >>> 2];
  }
}

class BareStore extends PriorityQueueStore {
  push(priority: unknown, payload: unknown): number {
    if (payload === undefined && this.priorities.fits(priority)) {
      if (!this.exports.PushElements(this.type, this.live(), priority)) throw this.heap.outOfMemory();
    } else {
      this.pushThroughCodec(priority, payload);
    }
    return this.count();
  }

  pushAll(items: unknown, payloads: unknown): number {
    const { codec, exports, type } = this;
    this.refuse(payloads);
    const checked = codec.checkAll(items, 'A priority');
    this.finish(exports.PushAllElements(type, this.live(), codec.stageAll(checked), checked.length));
    return this.count();
  }

  pop(): unknown {
    if (this.count() === 0) return undefined;
    const priority = this.priorityAt(0);
    this.exports.Drop(this.type, this.address);
    return priority;
  }

  protected itemAt(index: number): unknown {
    return this.priorityAt(index);
  }

  private pushThroughCodec(priority: unknown, payload: unknown): void {
    const { codec } = this;
    const checked = codec.check(priority, 'A priority', true);
    this.refuse(payload);
    this.finish(this.exports.PushElements(this.type, this.live(), codec.stage(checked)));
  }

  private refuse(payload: unknown): void {
    if (payload === undefined) return;
    throw new TypeError(`A ${this.name} takes no payload; name a payload type in its constructor`);
  }
}

type Entry = [priority: unknown, payload: unknown];

class PayloadStore extends PriorityQueueStore<Entry> {
  private readonly payloads: Access<unknown> = this.codec.access;

  push(priority: unknown, payload: unknown): number {
    if (this.priorities.fits(priority) && this.payloads.fits(payload)) {
      if (!this.exports.PushEntries(this.type, this.live(), priority, payload)) throw this.heap.outOfMemory();
    } else {
      this.pushThroughCodecs(priority, payload);
    }
    return this.count();
  }

  pushAll(items: unknown, payloads: unknown): number {
    const { priorityCodec, codec, exports, type } = this;
    const columns = payloads === undefined ? entryColumns(items) : [items, payloads];
    const [checked, checkedPayloads] = columns
      ? [priorityCodec.checkAll(columns[0], 'A priority'), codec.checkAll(columns[1], 'A payload')]
      : this.checkEntries(items);
    const { length } = checked;
    if (length !== checkedPayloads.length)
      throw new RangeError(`There are ${length} priorities but ${checkedPayloads.length} payloads`);
    const self = this.live();
    this.finish(
      exports.PushAllEntries(
        type,
        self,
        priorityCodec.stageAll(checked),
        codec.stageAll(checkedPayloads),
        length,
      ),
    );
    return this.count();
  }

  pop(): Entry | undefined {
    const self = this.live();
    const { heap } = this;
    const { i32 } = heap;
    // `peek` gives `undefined` here. V8 leaves out a call that has never run, so the caller sees only arrays, which it
    // need not allocate. A plain `undefined` would force it to.
    if (i32[(self + PRIORITY_QUEUE_SIZE_OFFSET) >>> 2] === 0) return this.peek();
    const priority = this.priorities.read(heap, i32[(self + PRIORITY_QUEUE_DATA_OFFSET) >>> 2]);
    const payload = this.payloads.read(heap, i32[(self + PRIORITY_QUEUE_PAYLOADS_OFFSET) >>> 2]);
    this.exports.Drop(this.type, self);
    return [priority, payload];
  }

  protected itemAt(index: number): Entry {
    const payloads = this.arrayAt(PRIORITY_QUEUE_PAYLOADS_OFFSET);
    return [this.priorityAt(index), this.payloads.readAt(this.heap, payloads, index)];
  }

  /** Copies each entry as it comes, since an iterator may reuse it, or what it holds. */
  private checkEntries(entries: unknown): [priorities: unknown[], payloads: unknown[]] {
    const { priorityCodec, codec } = this;
    const isArray = Array.isArray(entries);
    const priorities: unknown[] = [];
    const payloads: unknown[] = [];
    for (const entry of checkIterable('The entries', entries)) {
      if (!Array.isArray(entry)) throw wrongType('An entry', 'a [priority, payload] array', entry);
      const priority = priorityCodec.check(entry[0], 'A priority');
      const payload = codec.check(entry[1], 'A payload');
      priorities.push(isArray ? priority : priorityCodec.unshare(priority));
      payloads.push(isArray ? payload : codec.unshare(payload));
    }
    return [priorities, payloads];
  }

  private pushThroughCodecs(priority: unknown, payload: unknown): void {
    const { priorityCodec, codec, exports, type } = this;
    const checked = priorityCodec.check(priority, 'A priority', true);
    const checkedPayload = codec.check(payload, 'A payload');
    this.finish(
      exports.PushEntries(type, this.live(), priorityCodec.stage(checked), codec.stage(checkedPayload)),
    );
  }
}

/** For payloads of type `'any'`, which C neither frees nor compares. */
class AnyPayloadStore extends PayloadStore {
  declare codec: AnyCodec;

  override pop(): Entry | undefined {
    if (this.count() === 0) return this.peek();
    const entry = this.itemAt(0);
    const handle = this.codec.at(this.arrayAt(PRIORITY_QUEUE_PAYLOADS_OFFSET));
    this.exports.Drop(this.type, this.address);
    this.codec.release(handle);
    return entry;
  }

  /** Compares the two as multisets, since ties lie in no set order. */
  protected override hasSameValues(other: this): boolean {
    const size = this.count();
    if (other.count() !== size) return false;
    const surplus = new Map<unknown, Map<unknown, number>>();
    const tally = (queue: this, index: number, step: number): number => {
      const [priority, payload] = queue.itemAt(index);
      const key = Array.isArray(priority) ? tupleId(priority) : priority;
      const counts = surplus.get(key) ?? new Map<unknown, number>();
      const count = (counts.get(payload) ?? 0) + step;
      surplus.set(key, counts.set(payload, count));
      return count;
    };
    for (let index = 0; index < size; index++) tally(this, index, 1);
    for (let index = 0; index < size; index++) if (tally(other, index, -1) < 0) return false;
    return true;
  }
}

export function priorityQueueStore<Item>(binding: Binding): PriorityQueueStore<Item> {
  const Store =
    binding.codecs.length === 1 ? BareStore : binding.sharedCodec ? PayloadStore : AnyPayloadStore;
  return new Store(binding) as PriorityQueueStore<Item>;
}
