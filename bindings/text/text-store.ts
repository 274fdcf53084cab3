import { DisposedError } from '../runtime/errors.js';
import { Resource } from '../runtime/resource.js';
import { knownString } from '../runtime/utf16.js';
import { outOfMemory, startEngine, wasm, workspace } from './engine.js';
import { readStored, storedLength, storeInPlace, storeText, takeSpare, tooLongForString } from './storage.js';

/** @internal Up to this length a builder is only a JS string, with nothing to free, whatever is appended. */
export const SMALL_UNITS = 1024;
/** Strings are gathered up to this length, and then cross into WebAssembly together. */
const GATHERED_UNITS = 32768;
/** Between numbers, a string up to this length is copied at once instead. */
const SHORT_UNITS = 32;

/**
 * The gathered end of a text. It is an object of its own, and replaced often, because storing a new string in
 * an old object costs the garbage collector more.
 */
interface Tail {
  text: string;
  /** How many more units it takes. */
  room: number;
}

function tailOf(text: string): Tail {
  return { text, room: GATHERED_UNITS - text.length };
}

const NO_TAIL: Tail = { text: '', room: -1 };

function deleteBuilder(address: number): void {
  wasm.deleteBuilder(address);
}

/** Where a builder's text is: first what is stored at `address`, if anything, and then a JS string. */
export abstract class TextStore extends Resource {
  /** @internal `NO_TAIL` while appends go straight to `address`, and after disposal. */
  protected tail = tailOf('');
  /** @internal `address` while appends go straight there; otherwise 0. */
  protected direct = 0;

  /** The number of UTF-16 units. O(1). */
  get length(): number {
    return this.stored() + knownString(this.tail.text).length;
  }

  override dispose(): void {
    this.tail = NO_TAIL;
    this.direct = 0;
    super.dispose();
  }

  /** @internal */
  protected isDisposed(): boolean {
    return this.address === 0 && this.tail === NO_TAIL;
  }

  /** @internal Never true after disposal. */
  protected isSmall(): boolean {
    return this.address === 0 && this.tail.room >= GATHERED_UNITS - SMALL_UNITS;
  }

  /** @internal How many units come before the tail. */
  protected stored(): number {
    if (this.address !== 0) return storedLength(this.address);
    this.checkLive();
    return 0;
  }

  /** @internal */
  protected appendString(text: string): void {
    const { length } = knownString(text);
    const { tail } = this;
    if (length <= tail.room) {
      tail.room -= length;
      tail.text += text;
    } else if (this.direct === 0 || length > SHORT_UNITS || !storeInPlace(this.direct, text, length)) {
      this.startTail(text);
    }
  }

  /** @internal Stores the tail, and starts another with `text` if that fits one. */
  protected startTail(text: string): void {
    const self = this.direct || this.flush();
    if (text.length <= GATHERED_UNITS) {
      this.tail = tailOf(text);
      this.direct = 0;
    } else if (!storeText(self, text)) {
      throw outOfMemory();
    }
  }

  /** @internal Moves the tail into WebAssembly memory, and returns the address there. */
  protected flush(): number {
    if (!this.tryFlush()) throw outOfMemory();
    return this.address;
  }

  /** @internal As `flush`, but returns false when out of memory. */
  protected tryFlush(): boolean {
    if (this.address === 0) {
      this.checkLive();
      startEngine();
      const address = wasm.createBuilder();
      if (address === 0) return false;
      this.hold(address, deleteBuilder);
    }
    if (!storeText(this.address, this.tail.text)) return false;
    this.tail = NO_TAIL;
    this.direct = this.address;
    return true;
  }

  /** @internal Where C should write: a small builder has it use the spare one, in case it stays small. */
  protected target(outgrowsSmall: boolean): number {
    if (outgrowsSmall || !this.isSmall()) return this.flush();
    startEngine();
    return workspace.spare;
  }

  /** @internal Takes over what C wrote at `target`. */
  protected collect(target: number): this {
    if (target !== this.address) this.collectSpare(target);
    return this;
  }

  /** @internal */
  protected read(start: number, end: number): string {
    const stored = this.stored();
    try {
      const head = start < stored ? readStored(this.address, start, Math.min(end, stored)) : '';
      return end > stored ? head + this.tail.text.slice(Math.max(start - stored, 0), end - stored) : head;
    } catch (cause) {
      throw tooLongForString(end - start, cause);
    }
  }

  /** @internal Keeps the first `length` units. It needs no memory. */
  protected cut(length: number): void {
    const stored = this.stored();
    if (length < stored) wasm.truncateUnits(this.address, length);
    this.tail = tailOf(length > stored ? this.tail.text.slice(0, length - stored) : '');
    this.direct = 0;
  }

  /** @internal */
  private checkLive(): void {
    if (this.isDisposed()) throw new DisposedError('This StringBuilder was used after dispose()');
  }

  /** @internal */
  private collectSpare(spare: number): void {
    if (storedLength(spare) <= SMALL_UNITS) {
      this.appendString(takeSpare());
    } else {
      if (!wasm.appendBuilder(this.flush(), spare)) throw outOfMemory();
      wasm.purgeBuilder(spare);
    }
  }
}
