import type { Binding } from '../binding.js';
import type { Codec } from '../codecs/codec.js';
import type { Container } from '../container.js';
import { checkFunction, checkIndex } from '../runtime/arguments.js';
import { outOfRange } from '../runtime/errors.js';
import { NestedCodec, type NestedExports } from './nested-codec.js';
import { RecordCodec, readColumn } from './record-codec.js';
import type { ContainerType } from './table.js';

export type OwnClass = new (items?: unknown) => Container<unknown>;

/** A container with no struct yet, and where in a value its struct lies. */
type Loan = readonly [container: Container<unknown>, offset: number];

/** The class of one of a user's containers: the class of its kind, tied to one binding. */
export function ownClass(type: ContainerType, bindingOf: () => Binding): OwnClass {
  const Base = type.base as new (...args: unknown[]) => Container<unknown> & ConcreteMembers;
  class Own extends Base {
    constructor(items?: unknown) {
      super(bindingOf(), ...(type.parts.length === 1 ? [items] : [undefined, items]));
    }

    toColumns(): unknown {
      const [keys, values] = this.binding.codecs.map((source, part) =>
        readColumn(source(), this.slots(part)),
      );
      return values ? { keys, values } : keys;
    }
  }
  return Object.defineProperty(type.canUpdate ? withUpdate(Own) : Own, 'name', { value: type.name });
}

/** What the classes implement of `Container`'s abstract members. */
interface ConcreteMembers {
  [Symbol.iterator](): IterableIterator<unknown>;
  count(): number;
  slots(part: number): ArrayLike<number>;
}

function withUpdate(Base: new (items?: unknown) => Container<unknown> & ConcreteMembers): OwnClass {
  return class extends Base {
    /** Undefined while the base class's constructor runs. */
    private isLending: boolean | undefined = false;

    update(key: unknown, change: (value: unknown) => unknown): unknown {
      checkFunction('The callback', change);
      const loans: Loan[] = [];
      const value = lentValue(this.codec, 0, loans);
      const slot = slotFor(this, key);
      const { address } = this;
      // Without its struct this container can do nothing, so the value stays where it is.
      const release = this.letGo();
      this.isLending = true;
      try {
        for (const [container, offset] of loans) container.hold((slot + offset) | 0, undefined);
        return change(value);
      } finally {
        for (const [container] of loans.reverse()) container.letGo();
        this.isLending = false;
        this.hold(address, release);
      }
    }

    override live(): number {
      this.refuseWhileLending();
      return super.live();
    }

    override dispose(): void {
      this.refuseWhileLending();
      super.dispose();
    }

    private refuseWhileLending(): void {
      if (this.isLending) throw new Error(`This ${this.binding.name} cannot be used inside its own update()`);
    }
  };
}

/** An instance with no struct, ready to `hold` one. */
export function emptyShell(create: () => Container<unknown>): Container<unknown> {
  const container = create();
  container.dispose();
  return container;
}

/** A container for a nested one; for a record, an object of the fields that hold any. */
function lentValue(codec: Codec<unknown>, offset: number, loans: Loan[]): unknown {
  if (codec instanceof NestedCodec) {
    const container = emptyShell(codec.binding.create as () => Container<unknown>);
    loans.push([container, offset]);
    return container;
  }
  if (!(codec instanceof RecordCodec)) return undefined;
  const fields = codec.fields
    .map((field, i) => [codec.names[i], lentValue(field, offset + codec.offsets[i], loans)])
    .filter(([, value]) => value);
  // Frozen, because an assignment to a field would be lost.
  return fields.length > 0 ? Object.freeze(Object.fromEntries(fields)) : undefined;
}

function slotFor(container: Container<unknown>, key: unknown): number {
  const { heap, type, binding } = container;
  const exports = container.exports as NestedExports;
  if (binding.codecs.length === 1) {
    const given = checkIndex('The index', key);
    const length = container.count();
    const index = given < 0 ? given + length : given;
    if (index < 0 || index >= length) throw outOfRange('The index', `within the length, ${length}`, key);
    return exports.NestedLend(type, container.address, index);
  }
  const keys = binding.codecs[0]();
  const checked = keys.check(key, 'A key');
  const slot = exports.NestedLend(type, container.live(), keys.stage(checked));
  if (slot === 0) throw heap.outOfMemory();
  heap.unstage();
  return slot;
}
