import { type Binding, PrebuiltBindings } from '../binding.js';
import { fitsForm } from '../codecs/number-codec.js';
import type { KeyType, KeyTypeFor, ValueOf } from '../element-types.js';
import type { HashSetExports } from '../generated/hash.js';
import { HASH_IMAGE } from '../generated/hash-image.js';
import type { Cursor } from '../keyed/iterators.js';
import { KeyedSet } from '../keyed/keyed-set.js';
import { reserve, sizeOf, TableCursor, wordFormOf } from './table.js';

const bindings: PrebuiltBindings = /* @__PURE__ */ new PrebuiltBindings(
  HASH_IMAGE,
  'HashSet',
  (binding) => new HashSet(binding),
);

/** A `Set` of one type of key, in a hash table in WebAssembly memory. Its order is unspecified. */
class HashSet<T> extends KeyedSet<T> {
  /** @internal */
  declare readonly exports: HashSetExports;
  private readonly wordForm: number;

  /** @internal */
  constructor(type: KeyType | Binding, items?: Iterable<T> | null) {
    super(bindings.get(type));
    this.wordForm = wordFormOf(this);
    this.fillFrom(items);
  }

  /** Makes room for `size` keys in all, so that adding them need not grow the table. O(n + size). */
  reserve(size: number): this {
    reserve(this, size);
    return this;
  }

  /** @internal */
  override slotOf(key: unknown): number {
    if (fitsForm(this.wordForm, key)) return this.exports.ViewWord(this.type, this.live(), key);
    return super.slotOf(key);
  }

  /** @internal */
  count(): number {
    return sizeOf(this);
  }

  /** @internal */
  cursor(): Cursor {
    return new TableCursor(this);
  }

  /** @internal */
  protected override admit(key: unknown): number {
    if (fitsForm(this.wordForm, key)) return this.exports.PutWord(this.type, this.live(), key);
    return super.admit(key);
  }

  /** @internal */
  protected find(self: number, key: number): number {
    return this.exports.View(this.type, self, key);
  }

  /** @internal */
  protected insert(self: number, key: number): number {
    return this.exports.Put(this.type, self, key);
  }

  /** @internal */
  protected override erase(self: number, key: number): number {
    return this.exports.Remove(this.type, self, key);
  }
}

export interface HashSetConstructor {
  /** A set of `type`, with `items` if given. O(k). */
  new <Type extends KeyType>(
    type: Type,
    items?: Iterable<NoInfer<ValueOf<Type>>> | null,
  ): TypedHashSet<ValueOf<Type>>;
  new <T>(type: NoInfer<KeyTypeFor<T>>, items?: Iterable<T> | null): TypedHashSet<T>;
  readonly prototype: TypedHashSet<unknown>;
}

const TypedHashSet = HashSet as HashSetConstructor;
// An interface, since users' declaration files cannot name the class behind an alias.
interface TypedHashSet<T> extends HashSet<T> {}

export { TypedHashSet as HashSet };
