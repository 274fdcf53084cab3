import { checkFunction } from '../../checks/arguments.js';
import type { Many, ManyEntries, ManyKeys } from '../../elements/columns.js';
import type { ElementType, ElementTypeFor, KeyType, ValueOf } from '../../elements/element-types.js';
import { packOrdered, refuseComparator } from '../../elements/tuples/ordered.js';
import type { KeyOf, OrderedType, OrderedTypeFor } from '../../elements/tuples/types.js';
import type { IfNamed, Name, Named } from '../../elements/type-names.js';
import { PRIORITY_QUEUE_IMAGE } from '../../generated/priorityQueue-image.js';
import { fillOrDispose } from '../../module/fill-or-dispose.js';
import { ownStore, REPORT_STORE, reportStore, storeBehind } from '../../object/front.js';
import { checkingReceivers } from '../../object/receivers.js';
import type { Binding } from '../base/binding.js';
import { Container } from '../base/container.js';
import { loadInto, type SavedBytes } from '../base/from-bytes.js';
import { StoreFactory } from '../base/store-factory.js';
import { PriorityQueueStore, priorityQueueStore } from './priority-queue-store.js';

/** `Bare` for a queue without payloads, and `Loaded` for one with. */
type Either<Payload, Bare, Loaded> = [Payload] extends [never] ? Bare : Loaded;
type Item<Priority, Payload> = Either<Payload, Priority, [priority: Priority, payload: Payload]>;
type Given<Priority, Payload> = Either<Payload, Priority, readonly [priority: Priority, payload: Payload]>;

/** A heap that gives its lowest priority first: alone, or as `[priority, payload]`. Ties leave in no set order. */
class PriorityQueue<Priority, Payload = never> extends Container<
  Item<Priority, Payload>,
  Either<Payload, 'keys', 'entries'>
> {
  readonly #store = ownStore<PriorityQueueStore<Item<Priority, Payload>>>(this);

  /** @internal */
  constructor(
    type: OrderedType | Binding,
    second?: ElementType | Iterable<unknown>,
    entries?: Iterable<unknown>,
    extra?: unknown,
  ) {
    refuseComparator('PriorityQueue', type, second, entries, new.target === PriorityQueue && extra);
    const namesPayload = typeof second === 'string' || entries !== undefined;
    super(stores.create(new.target, type, namesPayload ? (second ?? null) : undefined));
    const items = (namesPayload ? entries : second) as Iterable<Given<Priority, Payload>> | undefined;
    if (items != null) fillOrDispose(this.#store, () => this.pushAll(items));
  }

  /** @internal */
  static fromBytes(type: OrderedType, second: KeyType | SavedBytes, bytes?: SavedBytes): unknown {
    return typeof second === 'string'
      ? loadInto(new PriorityQueue(type, second), bytes as SavedBytes)
      : loadInto(new PriorityQueue(type), second);
  }

  /** The number of priorities. O(1). */
  get size(): number {
    return (#store in this ? this.#store : behind<Priority, Payload>(this)).count();
  }

  /** Adds `priority`, with its payload if the queue has them, and returns the new size. Amortised O(log n). */
  push(...item: Either<Payload, [priority: Priority], [priority: Priority, payload: Payload]>): number;
  push(priority: unknown, payload?: unknown): number {
    return (#store in this ? this.#store : behind<Priority, Payload>(this)).push(priority, payload);
  }

  /**
   * Adds all `items`, or priorities and payloads from two equally long sources, and returns the new size.
   * It adds none if one is refused. O(k log n), or O(k) if they outnumber the present ones.
   */
  pushAll(
    items:
      | Iterable<Given<Priority, Payload>>
      | Either<Payload, ManyKeys<Priority>, ManyEntries<Priority, Payload>>,
  ): number;
  pushAll(priorities: ManyKeys<Priority>, payloads: Either<Payload, never, Many<Payload>>): number;
  pushAll(items: unknown, payloads?: unknown): number {
    return behind(this).pushAll(items, payloads);
  }

  /** The lowest, or `undefined` if the queue is empty. O(1). */
  peek(): Item<Priority, Payload> | undefined {
    return (#store in this ? this.#store : behind<Priority, Payload>(this)).peek();
  }

  /** Removes and returns the lowest, or `undefined` if the queue is empty. Amortised O(log n). */
  pop(): Item<Priority, Payload> | undefined {
    return (#store in this ? this.#store : behind<Priority, Payload>(this)).pop();
  }

  /** The contents, lowest first. O(n log n). */
  override toArray(): Item<Priority, Payload>[] {
    return behind(this).items();
  }

  /** Calls `callback` for each item of `toArray()`. O(n log n). */
  forEach(
    callback: (item: Item<Priority, Payload>, index: number, queue: this) => void,
    thisArg?: unknown,
  ): void {
    behind(this);
    checkFunction('The callback', callback);
    for (const [index, item] of this.toArray().entries()) callback.call(thisArg, item, index, this);
  }

  /** Iterates over `toArray()`, so later changes do not show. O(n log n). */
  [Symbol.iterator](): ArrayIterator<Item<Priority, Payload>> {
    behind(this);
    return this.toArray().values();
  }

  dispose(): void {
    (#store in this ? this.#store : behind<Priority, Payload>(this)).dispose();
  }

  /** @internal */
  [REPORT_STORE](): void {
    if (#store in this) reportStore(this.#store);
  }
}

const stores = /* @__PURE__ */ new StoreFactory({
  kind: 'PriorityQueue',
  Class: PriorityQueue,
  image: PRIORITY_QUEUE_IMAGE,
  newStore: priorityQueueStore,
  packers: [packOrdered],
});

/** Throws for any other receiver. */
function behind<Priority, Payload>(
  receiver: PriorityQueue<Priority, Payload>,
): PriorityQueueStore<Item<Priority, Payload>> {
  return storeBehind(receiver, PriorityQueueStore<Item<Priority, Payload>>, 'PriorityQueue');
}

/** As those of `base/constructors.ts`. A map's would not do: there, one type argument means `'any'` as the second. */
export interface PriorityQueueConstructor {
  /** A queue of priorities of `type`, each with a payload of `payloadType`, holding `entries` if given. O(k). */
  new <Type extends KeyType, PayloadType extends KeyType, _Unused>(
    type: Type,
    payloadType: PayloadType,
    entries?:
      | Iterable<NoInfer<readonly [ValueOf<Type>, ValueOf<PayloadType>]>>
      | NoInfer<ManyEntries<ValueOf<Type>, ValueOf<PayloadType>>>,
  ): TypedPriorityQueue<ValueOf<Type>, ValueOf<PayloadType>>;
  new <Type extends KeyType, Payload, _Unused>(
    type: Type,
    payloadType: 'any',
    entries?:
      | Iterable<readonly [NoInfer<ValueOf<Type>>, Payload]>
      | ManyEntries<NoInfer<ValueOf<Type>>, Payload>,
  ): TypedPriorityQueue<ValueOf<Type>, Payload>;
  /** With tuples as priorities, or in descending order. */
  new <Type extends OrderedType, PayloadType extends KeyType, _Unused>(
    type: Type,
    payloadType: PayloadType,
    entries?:
      | Iterable<NoInfer<readonly [KeyOf<Type>, ValueOf<PayloadType>]>>
      | NoInfer<ManyEntries<KeyOf<Type>, ValueOf<PayloadType>>>,
  ): TypedPriorityQueue<KeyOf<Type>, ValueOf<PayloadType>>;
  new <Type extends OrderedType, Payload, _Unused>(
    type: Type,
    payloadType: 'any',
    entries?: Iterable<readonly [NoInfer<KeyOf<Type>>, Payload]> | ManyEntries<NoInfer<KeyOf<Type>>, Payload>,
  ): TypedPriorityQueue<KeyOf<Type>, Payload>;
  new <Type, PayloadType, Now = true>(
    type: Name<Type, Now>,
    payloadType: Name<PayloadType, Now>,
    entries?: Iterable<NoInfer<readonly [Named<Type, Now>, Named<PayloadType, Now>]>>,
  ): TypedPriorityQueue<Named<Type, Now>, IfNamed<Type, Now, Named<PayloadType, Now>, PayloadType>>;
  new <Type, Payload, Now = true>(
    type: Name<Type, Now>,
    payloadType: 'any',
    entries?: Iterable<readonly [NoInfer<Named<Type, Now>>, Payload]>,
  ): TypedPriorityQueue<Named<Type, Now>, Payload>;
  new <Priority, Payload>(
    type: OrderedTypeFor<Priority>,
    payloadType: ElementTypeFor<Payload>,
    entries?: Iterable<NoInfer<readonly [Priority, Payload]>> | NoInfer<ManyEntries<Priority, Payload>>,
  ): TypedPriorityQueue<Priority, Payload>;
  /** A queue of priorities of `type`, holding `items` if given. O(k). */
  new <Type extends KeyType, _Unused, _Unused2>(
    type: Type,
    items?: NoInfer<Many<ValueOf<Type>>> & object,
  ): TypedPriorityQueue<ValueOf<Type>>;
  new <Type extends OrderedType, _Unused, _Unused2>(
    type: Type,
    items?: NoInfer<ManyKeys<KeyOf<Type>>> & object,
  ): TypedPriorityQueue<KeyOf<Type>>;
  new <Type, Payload = never, Now = true>(
    type: NoInfer<Either<Payload, IfNamed<Type, Now, Type, OrderedTypeFor<Type>>, never>>,
    items?: Iterable<NoInfer<Named<Type, Now>>> & object,
  ): TypedPriorityQueue<Named<Type, Now>, NoInfer<Payload>>;
  /** TypeScript reports a failed call against the last signature. This one blames the argument that is wrong. */
  new <Type extends OrderedType, PayloadType extends KeyType | 'any', _Unused>(
    type: Type,
    ...rest:
      | [itemsOrPayloadType: NoInfer<ManyKeys<KeyOf<Type>>> & object]
      | [
          payloadType: PayloadType,
          entries?: NoInfer<
            | Iterable<readonly [KeyOf<Type>, ValueOf<PayloadType>]>
            | ManyEntries<KeyOf<Type>, ValueOf<PayloadType>>
          >,
        ]
  ): TypedPriorityQueue<unknown, unknown>;
  /** The queue that `toBytes()` saved. O(n). */
  fromBytes<Type extends OrderedType>(type: Type, bytes: SavedBytes): TypedPriorityQueue<KeyOf<Type>>;
  fromBytes<Type extends OrderedType, PayloadType extends KeyType>(
    type: Type,
    payloadType: PayloadType,
    bytes: SavedBytes,
  ): TypedPriorityQueue<KeyOf<Type>, ValueOf<PayloadType>>;
  // biome-ignore lint/suspicious/noExplicitAny: a subclass's prototype must fit this type, with or without payloads.
  readonly prototype: any;
  /** Has `instanceof` narrow as `prototype` does for the other classes. */
  [Symbol.hasInstance]<Instance>(
    this: { prototype: Instance },
    value: unknown,
  ): value is unknown extends Instance ? TypedPriorityQueue<unknown, unknown> : Instance;
}

const TypedPriorityQueue = /* @__PURE__ */ checkingReceivers(
  PriorityQueue,
  behind,
) as PriorityQueueConstructor;
interface TypedPriorityQueue<Priority, Payload = never> extends PriorityQueue<Priority, Payload> {}

export { TypedPriorityQueue as PriorityQueue };
