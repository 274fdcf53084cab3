import { type Codec, FORM_I32 } from '../codecs/codec.js';
import { BaseIterator } from '../runtime/iterator.js';

/** @internal A walk over a set or map. It starts before the first entry. */
export interface Cursor {
  /** The address of the current key. */
  readonly key: number;
  /** The address of the current value; in a set, that of the key. */
  readonly value: number;
  /** Steps on; false from the end on. Throws if the container was disposed of, or changed in a way it cannot follow. */
  advance(): boolean;
  /** The current key, as a JS value. */
  readKey(): unknown;
}

// Each `next` makes its result in one place, so that an engine which inlines it need not allocate one.

/** @internal */
export class KeyIterator<K> extends BaseIterator<K> {
  private readonly codec: Codec<K>;
  private readonly cursor: Cursor;

  constructor(codec: Codec<K>, cursor: Cursor) {
    super();
    this.codec = codec;
    this.cursor = cursor;
  }

  override next(): IteratorResult<K, undefined> {
    const done = !this.cursor.advance();
    return { value: done ? undefined : read(this.codec, this.cursor.key), done } as IteratorResult<
      K,
      undefined
    >;
  }
}

/** @internal */
export class ValueIterator<V> extends BaseIterator<V> {
  private readonly codec: Codec<V>;
  private readonly cursor: Cursor;

  constructor(codec: Codec<V>, cursor: Cursor) {
    super();
    this.codec = codec;
    this.cursor = cursor;
  }

  override next(): IteratorResult<V, undefined> {
    const done = !this.cursor.advance();
    return { value: done ? undefined : read(this.codec, this.cursor.value), done } as IteratorResult<
      V,
      undefined
    >;
  }
}

/** @internal */
export class EntryIterator<K, V> extends BaseIterator<[K, V]> {
  private readonly keyCodec: Codec<K>;
  private readonly codec: Codec<V>;
  private readonly cursor: Cursor;

  constructor(keyCodec: Codec<K>, codec: Codec<V>, cursor: Cursor) {
    super();
    this.keyCodec = keyCodec;
    this.codec = codec;
    this.cursor = cursor;
  }

  override next(): IteratorResult<[K, V], undefined> {
    const { cursor } = this;
    const done = !cursor.advance();
    const value = done ? undefined : [read(this.keyCodec, cursor.key), read(this.codec, cursor.value)];
    return { value, done } as IteratorResult<[K, V], undefined>;
  }
}

function read<T>(codec: Codec<T>, address: number): T {
  return codec.form === FORM_I32 ? (codec.heap.i32[address >>> 2] as T) : codec.read(address);
}
