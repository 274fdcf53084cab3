import { type Binding, PrebuiltBindings } from '../binding.js';
import { fitsForm } from '../codecs/number-codec.js';
import type { ElementType, ElementTypeFor, KeyType, KeyTypeFor, ValueOf } from '../element-types.js';
import type { HashMapExports } from '../generated/hash.js';
import { HASH_IMAGE } from '../generated/hash-image.js';
import type { Cursor } from '../keyed/iterators.js';
import { KeyedMap } from '../keyed/keyed-map.js';
import { reserve, sizeOf, TableCursor, wordFormOf } from './table.js';

const bindings: PrebuiltBindings = /* @__PURE__ */ new PrebuiltBindings(
  HASH_IMAGE,
  'HashMap',
  (binding) => new HashMap(binding),
);

/** A `Map` with one type of key and one of value, in a hash table in WebAssembly memory. Its order is unspecified. */
class HashMap<K, V> extends KeyedMap<K, V> {
  /** @internal */
  declare readonly exports: HashMapExports;
  private readonly wordForm: number;

  /** @internal */
  constructor(
    keyType: KeyType | Binding,
    valueType?: ElementType,
    entries?: Iterable<readonly [K, V]> | null,
  ) {
    super(bindings.get(keyType, valueType));
    this.wordForm = wordFormOf(this);
    this.fillFrom(entries);
  }

  /** Makes room for `size` entries in all, so that adding them need not grow the table. O(n + size). */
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
    if (fitsForm(this.wordForm, key)) return this.exports.ClaimWord(this.type, this.live(), key);
    return super.admit(key);
  }

  /** @internal */
  protected find(self: number, key: number): number {
    return this.exports.View(this.type, self, key);
  }

  /** @internal */
  protected insert(self: number, key: number): number {
    return this.exports.Claim(this.type, self, key);
  }

  /** @internal */
  protected override erase(self: number, key: number): number {
    return this.exports.Remove(this.type, self, key);
  }
}

export interface HashMapConstructor {
  /** A map from `keyType` to `valueType`, with `entries` if given. O(k). */
  new <Key extends KeyType, Value extends KeyType>(
    keyType: Key,
    valueType: Value,
    entries?: Iterable<NoInfer<readonly [ValueOf<Key>, ValueOf<Value>]>> | null,
  ): TypedHashMap<ValueOf<Key>, ValueOf<Value>>;
  new <Key extends KeyType, V = unknown>(
    keyType: Key,
    valueType: 'any',
    entries?: Iterable<readonly [NoInfer<ValueOf<Key>>, V]> | null,
  ): TypedHashMap<ValueOf<Key>, V>;
  new <K, V>(
    keyType: NoInfer<KeyTypeFor<K>>,
    valueType: NoInfer<ElementTypeFor<V>>,
    entries?: Iterable<readonly [K, V]> | null,
  ): TypedHashMap<K, V>;
  readonly prototype: TypedHashMap<unknown, unknown>;
}

const TypedHashMap = HashMap as HashMapConstructor;
// An interface, since users' declaration files cannot name the class behind an alias.
interface TypedHashMap<K, V> extends HashMap<K, V> {}

export { TypedHashMap as HashMap };
