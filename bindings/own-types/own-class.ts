import { checkFunction, checkIndex } from '../checks/arguments.js';
import { outOfRange, wrongType } from '../checks/errors.js';
import type { Binding } from '../containers/base/binding.js';
import { ContainerStore, storeWith } from '../containers/base/container-store.js';
import { loadInto, type SavedBytes } from '../containers/base/from-bytes.js';
import type { Codec } from '../elements/codecs/codec.js';
import { type Front, findStore } from '../object/front.js';
import { NestedCodec, type NestedExports } from './nested-codec.js';
import { RecordCodec } from './record-codec.js';
import type { ContainerType } from './table.js';

export type OwnClass = new (items?: unknown) => Front;

/** The key of a static property that only users' own classes, and their subclasses, have. */
export const IS_OWN_CLASS: unique symbol = /* @__PURE__ */ Symbol('own class');

/** For `update()`: the store that is to borrow a nested container, and that container's offset in the value. */
type Loan = readonly [store: ContainerStore, offset: number];

/** The class of one of a user's containers: the class of its kind, tied to one binding. */
export function ownClass(type: ContainerType, bindingOf: () => Binding): OwnClass {
  const storeOf = (receiver: unknown): ContainerStore => {
    const store = storeWith(bindingOf(), receiver);
    if (store) return store;
    throw wrongType(`The receiver of a ${type.name} method`, `a ${type.name}`, receiver);
  };
  class Own extends type.base {
    static readonly [IS_OWN_CLASS] = true;

    constructor(items?: unknown) {
      super(bindingOf(), ...(type.parts.length === 1 ? [items] : [undefined, items]));
    }

    static fromBytes(bytes: SavedBytes): Front {
      return loadInto(new Class(), bytes);
    }
  }
  class Updatable extends Own {
    update(key: unknown, change: (value: unknown) => unknown): unknown {
      return lend(storeOf(this), key, change);
    }
  }
  const Class = type.canUpdate ? Updatable : Own;
  return Object.defineProperty(Class, 'name', { value: type.name });
}

/** Takes the struct from a new container, and returns its store, ready to `hold` another. */
export function emptied(container: unknown): ContainerStore {
  const store = findStore(container);
  if (!(store instanceof ContainerStore)) throw wrongType('What the class makes', 'a container', container);
  store.dispose();
  return store;
}

/** `update()`: lends `change` the nested containers of one value, to change in place. */
function lend(store: ContainerStore, key: unknown, change: (value: unknown) => unknown): unknown {
  checkFunction('The callback', change);
  const loans: Loan[] = [];
  const value = lentValue(store.codec, 0, loans);
  const slot = slotFor(store, key);
  const { address } = store;
  // The outer container gives up its struct during the callback, so that no call on it can move the value.
  const release = store.letGo();
  store.isLending = true;
  try {
    for (const [borrower, offset] of loans) borrower.hold((slot + offset) | 0, undefined);
    return change(value);
  } finally {
    for (const [borrower] of loans.reverse()) borrower.letGo();
    store.isLending = false;
    store.hold(address, release);
  }
}

/** What the callback of `update()` gets: a container, or for a record an object of the fields that hold containers. */
function lentValue(codec: Codec<unknown>, offset: number, loans: Loan[]): unknown {
  if (codec instanceof NestedCodec) {
    const container = new codec.binding.Class();
    loans.push([emptied(container), offset]);
    return container;
  }
  if (!(codec instanceof RecordCodec)) return undefined;
  const fields = codec.fields
    .map((field, i) => [codec.names[i], lentValue(field, offset + codec.offsets[i], loans)])
    .filter(([, value]) => value);
  // Frozen, because an assignment to a field would be lost.
  return fields.length > 0 ? Object.freeze(Object.fromEntries(fields)) : undefined;
}

function slotFor(store: ContainerStore, key: unknown): number {
  const { heap, type, binding } = store;
  const exports = store.exports as NestedExports;
  if (binding.codecs.length === 1) {
    const given = checkIndex('The index', key);
    const length = store.count();
    const index = given < 0 ? given + length : given;
    if (index < 0 || index >= length) throw outOfRange('The index', `within the length, ${length}`, key);
    return exports.NestedLend(type, store.address, index);
  }
  const keys = binding.keyCodec;
  const checked = keys.check(key, 'A key');
  const slot = exports.NestedLend(type, store.live(), keys.stage(checked));
  if (slot === 0) throw heap.outOfMemory();
  heap.unstage();
  return slot;
}
