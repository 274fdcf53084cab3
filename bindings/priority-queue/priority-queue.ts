import { type Binding, PrebuiltBindings } from '../binding.js';
import { type Codec, FORM_F64, FORM_I32, FORM_OTHER } from '../codecs/codec.js';
import { fitsForm } from '../codecs/number-codec.js';
import { Container } from '../container.js';
import type { ElementType, ElementTypeFor, KeyType, KeyTypeFor, ValueOf } from '../element-types.js';
import {
  PRIORITY_QUEUE_DATA_OFFSET,
  PRIORITY_QUEUE_PAYLOADS_OFFSET,
  PRIORITY_QUEUE_SIZE_OFFSET,
  type PriorityQueueExports,
} from '../generated/priorityQueue.js';
import { PRIORITY_QUEUE_IMAGE } from '../generated/priorityQueue-image.js';
import { checkFunction, checkIterable } from '../runtime/arguments.js';
import { wrongType } from '../runtime/errors.js';

/** `Bare` for a queue without payloads, and `Loaded` for one with. */
type Either<Payload, Bare, Loaded> = [Payload] extends [never] ? Bare : Loaded;
type Item<Priority, Payload> = Either<Payload, Priority, [priority: Priority, payload: Payload]>;
type Given<Priority, Payload> = Either<Payload, Priority, readonly [priority: Priority, payload: Payload]>;

const bindings: PrebuiltBindings = /* @__PURE__ */ new PrebuiltBindings(
  PRIORITY_QUEUE_IMAGE,
  'PriorityQueue',
  (binding) => new PriorityQueue(binding),
);

/** A heap that gives its lowest priority first: alone, or as `[priority, payload]`. Ties leave in no set order. */
class PriorityQueue<Priority, Payload = never> extends Container<Item<Priority, Payload>> {
  /** @internal */
  declare readonly exports: PriorityQueueExports;
  /** Without payloads this is also `codec`. */
  private readonly priorityCodec: Codec<unknown>;
  private readonly hasPayloads: boolean;
  // The codecs' forms, which spare hot paths a call on them.
  private readonly priorityForm: number;
  private readonly payloadForm: number;

  /** @internal */
  constructor(
    type: KeyType | Binding,
    second?: ElementType | Iterable<unknown>,
    entries?: Iterable<unknown>,
  ) {
    const namesPayload = typeof second === 'string' || entries !== undefined;
    super(bindings.get(type, namesPayload ? (second ?? null) : undefined));
    this.priorityCodec = this.binding.codecs[0]();
    this.hasPayloads = this.binding.codecs.length > 1;
    this.priorityForm = this.priorityCodec.form;
    this.payloadForm = this.hasPayloads ? this.codec.form : FORM_OTHER;
    const items = (namesPayload ? entries : second) as Iterable<Given<Priority, Payload>> | undefined;
    if (items != null) this.fillOrDispose(() => this.pushAll(items));
  }

  /** The number of priorities. O(1). */
  get size(): number {
    return this.count();
  }

  /** Adds `priority`, with its payload if the queue has them, and returns the new size. Amortised O(log n). */
  push(...item: Either<Payload, [priority: Priority], [priority: Priority, payload: Payload]>): number;
  push(priority: unknown, payload?: unknown): number {
    if (!fitsForm(this.priorityForm, priority)) return this.pushChecked(priority, payload);
    let stored: number;
    if (payload === undefined && !this.hasPayloads) {
      stored = this.exports.PushElements(this.type, this.live(), priority);
    } else if (fitsForm(this.payloadForm, payload)) {
      stored = this.exports.PushEntries(this.type, this.live(), priority, payload);
    } else {
      return this.pushChecked(priority, payload);
    }
    if (stored === 0) throw this.heap.outOfMemory();
    return this.count();
  }

  /**
   * Adds all `items`, or priorities and payloads from two equally long sources, and returns the new size.
   * It adds none if one is refused. O(k log n), or O(k) if they outnumber the present ones.
   */
  pushAll(items: Iterable<Given<Priority, Payload>>): number;
  pushAll(priorities: Iterable<Priority>, payloads: Either<Payload, never, Iterable<Payload>>): number;
  pushAll(items: unknown, payloads?: unknown): number {
    const { priorityCodec, codec, exports, type } = this;
    if (!this.hasPayloads) {
      if (payloads !== undefined) throw this.takesNoPayload();
      const checked = priorityCodec.checkAll(items, 'A priority');
      this.finish(
        exports.PushAllElements(type, this.live(), priorityCodec.stageAll(checked), checked.length),
      );
      return this.count();
    }
    const columns = payloads === undefined ? unzip(items) : [items, payloads];
    const checked = priorityCodec.checkAll(columns[0], 'A priority');
    const loads = codec.checkAll(columns[1], 'A payload');
    const { length } = checked;
    if (length !== loads.length)
      throw new RangeError(`There are ${length} priorities but ${loads.length} payloads`);
    const self = this.live();
    this.finish(
      exports.PushAllEntries(type, self, priorityCodec.stageAll(checked), codec.stageAll(loads), length),
    );
    return this.count();
  }

  /** The lowest, or `undefined` if the queue is empty. O(1). */
  peek(): Item<Priority, Payload> | undefined {
    return this.count() === 0 ? undefined : this.itemAt(0);
  }

  /** Removes and returns the lowest, or `undefined` if the queue is empty. Amortised O(log n). */
  pop(): Item<Priority, Payload> | undefined {
    if (this.count() === 0) return undefined;
    const item = this.itemAt(0);
    if (this.hasPayloads && this.payloadForm === FORM_OTHER) this.codec.release(this.payloadSlot(0));
    this.exports.Drop(this.type, this.address);
    return item;
  }

  /** The contents, lowest first. O(n log n). */
  override toArray(): Item<Priority, Payload>[] {
    return this.sortedIndices().map((index) => this.itemAt(index));
  }

  /** Calls `callback` for each item of `toArray()`. O(n log n). */
  forEach(
    callback: (item: Item<Priority, Payload>, index: number, queue: this) => void,
    thisArg?: unknown,
  ): void {
    checkFunction('The callback', callback);
    for (const [index, item] of this.toArray().entries()) callback.call(thisArg, item, index, this);
  }

  /** Iterates over `toArray()`, so later changes do not show. O(n log n). */
  [Symbol.iterator](): ArrayIterator<Item<Priority, Payload>> {
    return this.toArray().values();
  }

  /** @internal */
  count(): number {
    return this.heap.i32[(this.live() + PRIORITY_QUEUE_SIZE_OFFSET) >>> 2] >>> 0;
  }

  /** @internal */
  slots(part: number): ArrayLike<number> {
    return this.sortedIndices().map((index) =>
      part === 0 ? this.prioritySlot(index) : this.payloadSlot(index),
    );
  }

  /** @internal */
  protected override hasSameContents(other: this): boolean {
    if (this.codec.comparesInC) return super.hasSameContents(other);
    const size = this.count();
    if (other.count() !== size) return false;
    const surplus = new Map<unknown, Map<unknown, number>>();
    const tally = (queue: this, index: number, step: number): number => {
      const [priority, payload] = queue.itemAt(index) as [unknown, unknown];
      const counts = surplus.get(priority) ?? new Map<unknown, number>();
      const count = (counts.get(payload) ?? 0) + step;
      surplus.set(priority, counts.set(payload, count));
      return count;
    };
    for (let index = 0; index < size; index++) tally(this, index, 1);
    for (let index = 0; index < size; index++) if (tally(other, index, -1) < 0) return false;
    return true;
  }

  private pushChecked(priority: unknown, payload: unknown): number {
    const { priorityCodec, codec, exports, type } = this;
    const checked = priorityCodec.check(priority, 'A priority');
    if (this.hasPayloads) {
      const load = codec.check(payload, 'A payload');
      this.finish(exports.PushEntries(type, this.live(), priorityCodec.stage(checked), codec.stage(load)));
    } else {
      if (payload !== undefined) throw this.takesNoPayload();
      this.finish(exports.PushElements(type, this.live(), priorityCodec.stage(checked)));
    }
    return this.count();
  }

  private itemAt(index: number): Item<Priority, Payload> {
    const priority = this.read(this.priorityCodec, this.priorityForm, this.prioritySlot(index));
    if (!this.hasPayloads) return priority as Item<Priority, Payload>;
    return [priority, this.read(this.codec, this.payloadForm, this.payloadSlot(index))] as Item<
      Priority,
      Payload
    >;
  }

  private read(codec: Codec<unknown>, form: number, slot: number): unknown {
    if (form === FORM_F64) return this.heap.f64[slot >>> 3];
    return form === FORM_I32 ? this.heap.i32[slot >>> 2] : codec.read(slot);
  }

  private prioritySlot(index: number): number {
    return this.slot(PRIORITY_QUEUE_DATA_OFFSET, this.priorityCodec, index);
  }

  private payloadSlot(index: number): number {
    return this.slot(PRIORITY_QUEUE_PAYLOADS_OFFSET, this.codec, index);
  }

  private slot(arrayOffset: number, codec: Codec<unknown>, index: number): number {
    const first = this.heap.i32[(this.address + arrayOffset) >>> 2];
    return index === 0 ? first : first + index * codec.size;
  }

  /** Looking must not disturb the heap, or it would change the order in which ties leave. */
  private sortedIndices(): number[] {
    const { exports, type, address } = this;
    const indices = Array.from({ length: this.count() }, (_, index) => index);
    return indices.sort((i, j) => exports.Compare(type, address, i, j));
  }

  private takesNoPayload(): TypeError {
    return new TypeError(`A ${this.binding.name} takes no payload; name a payload type in its constructor`);
  }
}

function unzip(entries: unknown): [priorities: unknown[], payloads: unknown[]] {
  const priorities: unknown[] = [];
  const payloads: unknown[] = [];
  for (const entry of checkIterable('The entries', entries)) {
    if (!Array.isArray(entry)) throw wrongType('An entry', 'a [priority, payload] array', entry);
    priorities.push(entry[0]);
    payloads.push(entry[1]);
  }
  return [priorities, payloads];
}

export interface PriorityQueueConstructor {
  /** A queue of priorities of `type`, each with a payload of `payloadType`, holding `entries` if given. O(k). */
  new <Type extends KeyType, PayloadType extends KeyType>(
    type: Type,
    payloadType: PayloadType,
    entries?: Iterable<NoInfer<readonly [ValueOf<Type>, ValueOf<PayloadType>]>>,
  ): TypedPriorityQueue<ValueOf<Type>, ValueOf<PayloadType>>;
  new <Type extends KeyType, Payload = unknown>(
    type: Type,
    payloadType: 'any',
    entries?: Iterable<readonly [NoInfer<ValueOf<Type>>, Payload]>,
  ): TypedPriorityQueue<ValueOf<Type>, Payload>;
  new <Priority, Payload>(
    type: KeyTypeFor<Priority>,
    payloadType: ElementTypeFor<Payload>,
    entries?: Iterable<NoInfer<readonly [Priority, Payload]>>,
  ): TypedPriorityQueue<Priority, Payload>;
  /** A queue of priorities of `type`, holding `items` if given. O(k). */
  new <Type extends KeyType>(
    type: Type,
    items?: Iterable<NoInfer<ValueOf<Type>>> & object,
  ): TypedPriorityQueue<ValueOf<Type>>;
  readonly prototype: TypedPriorityQueue<unknown, unknown>;
}

const TypedPriorityQueue = PriorityQueue as unknown as PriorityQueueConstructor;
// An interface, since users' declaration files cannot name the class behind an alias.
interface TypedPriorityQueue<Priority, Payload = never> extends PriorityQueue<Priority, Payload> {}

export { TypedPriorityQueue as PriorityQueue };
