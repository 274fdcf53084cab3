// A builder's text has up to three parts, in this order:
// - the head, UTF-16 in linear memory, which is usually empty;
// - the body, UTF-8 in linear memory, which is where C appends;
// - the tail, a JS string of the latest appends, which are copied in together because each copy has a fixed cost.
// While there is no tail, numbers and short strings are written straight into a window: free room after the body.
// A unit is a UTF-16 code unit, as `String.length` counts them.
import { DisposedError } from '../../checks/errors.js';
import { knownString } from '../../elements/utf16.js';
import { NUMBER_BYTES } from '../../generated/text.js';
import { Resource } from '../../module/resource.js';
import type { Store } from '../../object/front.js';
import { heap, outOfMemory, startEngine, wasm } from './engine.js';
import {
  bodyEnd,
  bodyRoom,
  bodySize,
  emptyTempBuilder,
  readError,
  readStored,
  reserveUnits,
  roundedText,
  setBodyEnd,
  storedLength,
  storedUnit,
  storeInPlace,
  storeText,
} from './storage.js';
import { encodeText } from './to-bytes.js';
import { MOST_BYTES_PER_UNIT, writeUtf8 } from './write-utf8.js';

/** Up to this length a builder is "small": it is only a tail, and has no WebAssembly memory to free. */
export const SMALL_UNITS = 1024;
/** UTF-8 of more bytes than this always has more than `SMALL_UNITS` units. */
export const SMALL_BYTES = MOST_BYTES_PER_UNIT * SMALL_UNITS;
/** The longest tail. */
const BUFFERED_UNITS = 32768;
/** A string up to this length is written into the window, if there is no tail. */
const SHORT_UNITS = 32;
const SHORT_BYTES = MOST_BYTES_PER_UNIT * SHORT_UNITS;
/**
 * ASCII strings up to this mean length are copied one by one in less time than the JS engine takes to join them.
 * Node 20, the last without `Array.fromAsync`, reads units more slowly: with 5 it would lose a tenth or more.
 */
const TINY_UNITS = 'fromAsync' in Array ? 5 : 3;
/** After a window of this size the next string starts a tail, which shows whether the strings are still tiny. */
const WINDOW_BYTES = 1 << 20;
/** A text may be longer than any string, so whatever needs all of it reads parts of this length. */
export const PART_UNITS = 16384;
const SHOWN_UNITS = 200;

/**
 * The tail is a short-lived object of its own, and not a field of the store. A store reaches the garbage collector's
 * old generation, where each write of a new string into it would cost the collector more.
 */
interface Tail {
  text: string;
  /** How many more units fit. */
  room: number;
  /** How many strings were joined. */
  pieces: number;
}

function tailOf(text: string): Tail {
  return { text, room: BUFFERED_UNITS - text.length, pieces: 1 };
}

function hasTinyPieces({ text, pieces }: Tail): boolean {
  return text.length <= TINY_UNITS * pieces && !/[\x80-\uffff]/.test(text);
}

const NO_TAIL: Tail = { text: '', room: -1, pieces: 0 };

function deleteBuilder(address: number): void {
  wasm.deleteBuilder(address);
}

/** A builder's text: the head and body in the C struct at `address`, unless that is 0, and then the tail. */
export class TextStore extends Resource implements Store {
  /** `NO_TAIL` while appends go straight to `address`, and after disposal. */
  private tail = tailOf('');
  /** The window's next free byte and its end, or both 0. While it is open, the struct's size lags behind `at`. */
  private at = 0;
  private limit = 0;

  get name(): string {
    return 'StringBuilder';
  }

  get length(): number {
    return this.stored() + knownString(this.tail.text).length;
  }

  override dispose(): void {
    this.tail = NO_TAIL;
    this.at = this.limit = 0;
    super.dispose();
  }

  checkLive(): void {
    if (this.isDisposed()) throw new DisposedError('This StringBuilder was used after dispose()');
  }

  /** V8 inlines only so many bytes into one caller. With two methods, the path that is not taken costs none of them. */
  appendString(text: string): void {
    if (this.limit === 0) this.appendToTail(text);
    else this.appendToWindow(text);
  }

  appendNumber(value: number): void {
    if (!this.fitWindow(NUMBER_BYTES)) this.appendToTail(`${value}`);
    else if ((value | 0) === value) this.at = wasm.putInteger(this.at, value) >>> 0;
    else this.at = wasm.putNumber(this.at, value) >>> 0;
  }

  appendFixed(value: number, digits: number): void {
    if (this.fitWindow(NUMBER_BYTES + digits)) this.at = wasm.putFixed(this.at, value, digits) >>> 0;
    else this.appendToTail(value.toFixed(digits));
  }

  appendRounded(value: number, digits: number): void {
    if (this.fitWindow(NUMBER_BYTES)) this.at = wasm.putRounded(this.at, value, digits) >>> 0;
    else this.appendToTail(roundedText(value, digits));
  }

  appendStore(other: TextStore): void {
    if (other.address === 0 || other.length <= SMALL_UNITS) {
      this.appendString(other.read(0, other.length));
      return;
    }
    const self = this.flush();
    if (!wasm.appendBuilder(self, other.address)) throw outOfMemory();
    this.startTail(other.tail.text);
  }

  /**
   * Calls `write(builder, first, second)`, which has C append to the builder at that address, all or nothing. A small
   * builder gives it the temporary one, and so can stay a JS string, unless the caller expects the text to be long.
   */
  appendInC<First, Second>(
    write: (builder: number, first: First, second: Second) => void,
    first: First,
    second: Second,
    isLong = false,
  ): void {
    // Right after another append in C there is nothing to flush.
    const self = this.tail === NO_TAIL && this.limit === 0 ? this.address : 0;
    const builder = self || (isLong || !this.isSmall() ? this.flush() : emptyTempBuilder());
    write(builder, first, second);
    if (builder !== this.address) this.moveFrom(builder);
  }

  /** Appends the text of the C builder at `source`, which must have no head, and empties that. */
  moveFrom(source: number): void {
    const mayBeSmall = this.isSmall() && bodySize(source) <= SMALL_BYTES;
    if (mayBeSmall && storedLength(source) + this.length <= SMALL_UNITS) {
      this.appendString(readStored(source, 0, storedLength(source)));
    } else if (!wasm.moveBuilder(this.flush(), source)) {
      throw outOfMemory();
    }
    wasm.purgeBuilder(source);
  }

  /** Moves the tail into WebAssembly memory, and returns the address there. */
  flush(): number {
    if (this.tail === NO_TAIL && this.address !== 0) this.closeWindow();
    else if (!this.tryFlush()) throw outOfMemory();
    return this.address;
  }

  /** NaN outside the text. */
  unitAt(index: number): number {
    // Indexing the tail makes the JS engine flatten it, which would copy it again after every append.
    if (!this.isSmall()) this.tryFlush();
    const stored = this.stored();
    return index >= 0 && index < stored
      ? storedUnit(this.address, index)
      : this.tail.text.charCodeAt(index - stored);
  }

  setUnit(index: number, unit: number): void {
    if (this.isSmall()) {
      const { tail } = this;
      tail.text = tail.text.slice(0, index) + String.fromCharCode(unit) + tail.text.slice(index + 1);
    } else {
      const self = this.flush();
      if (!wasm.setUnit(self, index, unit)) throw outOfMemory();
    }
  }

  read(start: number, end: number): string {
    this.closeWindow();
    const stored = this.stored();
    try {
      const first = start < stored ? readStored(this.address, start, Math.min(end, stored)) : '';
      return end > stored ? first + this.tail.text.slice(Math.max(start - stored, 0), end - stored) : first;
    } catch (cause) {
      throw readError(end - start, cause);
    }
  }

  text(): string {
    if (this.address === 0 && !this.isDisposed()) return this.tail.text;
    // Without the flush, the JS engine would copy the whole text once more to join the tail to it.
    this.tryFlush();
    return this.read(0, this.length);
  }

  /** Keeps the first `length` units. It needs no memory. */
  truncate(length: number): void {
    this.closeWindow();
    const stored = length === 0 ? 0 : this.stored();
    this.checkLive();
    const tail = tailOf(length > stored ? this.tail.text.slice(0, length - stored) : '');
    if (length <= stored && this.address !== 0) wasm.truncateUnits(this.address, length);
    this.tail = tail;
  }

  reserve(capacity: number): void {
    if (capacity <= (this.isSmall() ? SMALL_UNITS : this.length)) return;
    if (!reserveUnits(this.flush(), capacity - this.length)) throw outOfMemory();
  }

  toBytes(): Uint8Array<ArrayBuffer> {
    this.checkLive();
    this.closeWindow();
    return encodeText(this.address, this.tail.text, false).bytes;
  }

  takeBytes(): Uint8Array<ArrayBuffer> {
    this.checkLive();
    this.closeWindow();
    const { bytes, rest } = encodeText(this.address, this.tail.text, true);
    this.truncate(0);
    this.appendString(rest);
    return bytes;
  }

  snapshot(): unknown {
    if (this.isDisposed()) return 'disposed';
    const { length } = this;
    const count = Math.ceil(length / PART_UNITS);
    return Array.from({ length: count }, (_, i) =>
      this.read(i * PART_UNITS, Math.min((i + 1) * PART_UNITS, length)),
    );
  }

  print(): string {
    if (this.isDisposed()) return 'StringBuilder <disposed>';
    const { length } = this;
    const more = length > SHOWN_UNITS ? ` and ${length - SHOWN_UNITS} more` : '';
    return `StringBuilder(${length}) ${JSON.stringify(this.read(0, Math.min(length, SHOWN_UNITS)))}${more}`;
  }

  private isDisposed(): boolean {
    return this.address === 0 && this.tail === NO_TAIL;
  }

  /** Never true after disposal. */
  private isSmall(): boolean {
    return this.address === 0 && this.tail.room >= BUFFERED_UNITS - SMALL_UNITS;
  }

  /** How many units the head and body have. */
  private stored(): number {
    if (this.limit !== 0) setBodyEnd(this.address, this.at);
    if (this.address !== 0) return storedLength(this.address);
    this.checkLive();
    return 0;
  }

  private appendToTail(text: string): void {
    const { length } = ''.concat.call(text);
    const { tail } = this;
    if (length <= tail.room) {
      tail.text += text;
      tail.room -= length;
      tail.pieces++;
    } else if (
      tail !== NO_TAIL ||
      length > SHORT_UNITS ||
      this.address === 0 ||
      !storeInPlace(this.address, text, length)
    ) {
      this.appendPastTail(text, length);
    }
  }

  /** For a string that does not fit the tail, or when there is neither a tail nor a window. */
  private appendPastTail(text: string, length: number): void {
    if (length <= SHORT_UNITS && this.tail !== NO_TAIL && hasTinyPieces(this.tail)) {
      this.openWindow(SHORT_BYTES);
      this.appendToWindow(text);
    } else {
      this.startTail(text);
    }
  }

  private appendToWindow(text: string): void {
    const { length } = ''.concat.call(text);
    const { at } = this;
    if (length > SHORT_UNITS || this.limit - at < SHORT_BYTES) {
      this.startTail(text);
      return;
    }
    const { u8 } = heap;
    let bits = 0;
    for (let i = 0; i < length; i++) {
      const unit = ''.charCodeAt.call(text, i);
      u8[at + i] = unit;
      bits |= unit;
    }
    this.at = bits < 0x80 ? at + length : writeUtf8(at, text, length);
  }

  /** Opens a window unless one has `size` bytes left. Returns false for a small builder, which stays a JS string. */
  private fitWindow(size: number): boolean {
    if (this.limit - this.at >= size) return true;
    if (this.isSmall()) return false;
    this.openWindow(size);
    return true;
  }

  private openWindow(size: number): void {
    const self = this.flush();
    const room = bodyRoom(self);
    if (room < size && !wasm.makeRoomInBody(self, size)) throw outOfMemory();
    const at = bodyEnd(self);
    this.limit = at + Math.min(room < size ? bodyRoom(self) : room, WINDOW_BYTES);
    this.at = at;
  }

  /** Must come before C reads or changes the struct. */
  private closeWindow(): void {
    if (this.limit === 0) return;
    setBodyEnd(this.address, this.at);
    this.at = this.limit = 0;
  }

  /** Stores the tail, and starts another with `text` if that fits one. */
  private startTail(text: string): void {
    const self = this.flush();
    if (text.length <= BUFFERED_UNITS) {
      this.tail = tailOf(text);
    } else if (!storeText(self, text)) {
      throw outOfMemory();
    }
  }

  /** As `flush`, but returns false when out of memory. */
  private tryFlush(): boolean {
    this.closeWindow();
    if (this.address === 0) {
      this.checkLive();
      startEngine();
      const address = wasm.createBuilder();
      if (address === 0) return false;
      this.hold(address, deleteBuilder);
    }
    if (!storeText(this.address, this.tail.text)) return false;
    this.tail = NO_TAIL;
    return true;
  }
}
