// Moves JS strings to and from linear memory, unit for unit. Lone surrogates, NUL and a BOM all survive.
import type { Heap } from '../module/heap.js';

/** What a Buffer has in Node, Bun and Deno, but not in a bundler's stand-in. */
interface HostBuffer {
  readonly length: number;
  ucs2Write(text: string, offset: number, bytes: number): number;
  latin1Write(text: string, offset: number, bytes: number): number;
  ucs2Slice(start: number, end: number): string;
  latin1Slice(start: number, end: number): string;
}

// Below these lengths a plain loop beats a call into the host.
const HOST_WRITE_UNITS = 24;
const ENCODER_WRITE_UNITS = 128;
const JOINED_WRITE_UNITS = 192;
const BUFFER_READ_UNITS = 12;
const DECODER_READ_UNITS = 64;
/** Chromium decodes a long text in parts of this size, and then joins them, in two thirds of the time. */
const DECODED_AT_ONCE = 65536;
const MAX_CALL_ARGUMENTS = 8192;
// Some hosts take offsets as signed 32-bit numbers.
const MAX_BUFFER_OFFSET = 2 ** 31 - 1;

const buffers = /* @__PURE__ */ new WeakMap<Uint8Array, HostBuffer>();
const decoders: Record<string, TextDecoder> = {};
let encoder: TextEncoder | undefined;

/**
 * Returns `text`. V8 has many internal classes of string, and code that has met more than four looks `length` and
 * `charCodeAt` up by name each time, at three times the cost. This and `unitAt` compile to one check instead.
 */
export const knownString = (text: string): string => ''.concat.call(text);

/** A `const`, because V8 checks before each call of a declared function that its name has not been assigned to. */
export const unitAt = (text: string, index: number): number => ''.charCodeAt.call(text, index);

function hasBuffer(): boolean {
  return typeof globalThis.Buffer?.prototype.ucs2Write === 'function';
}

function hostBuffer(memory: Uint8Array, start: number, bytes: number): HostBuffer | undefined {
  if (!hasBuffer()) return undefined;
  return globalThis.Buffer.from(memory.buffer, start, bytes) as unknown as HostBuffer;
}

/** A Buffer over the whole memory, if the host has them and it reaches `end`. */
function sharedBuffer(memory: Uint8Array, end: number): HostBuffer | undefined {
  if (end > MAX_BUFFER_OFFSET) return undefined;
  let buffer = buffers.get(memory);
  // A view of a resizable memory grows with it, and the Buffer does not.
  if (buffer && buffer.length >= end) return buffer;
  buffer = hostBuffer(memory, 0, Math.min(memory.length, MAX_BUFFER_OFFSET));
  if (buffer) buffers.set(memory, buffer);
  return buffer;
}

export function writeUtf16(heap: Heap, address: number, text: string): void {
  const { length } = knownString(text);
  if (length >= HOST_WRITE_UNITS && writeUtf16ThroughHost(heap, address >>> 0, text, length)) return;
  const { u16 } = heap;
  const start = address >>> 1;
  for (let i = 0; i < length; i++) u16[start + i] = unitAt(text, i);
}

/**
 * Writes the first `count` strings end to end, which have `units` in all, and clears them so that they can be collected.
 * Where there is a Buffer, joining them and copying that takes a quarter less time than reading each unit.
 */
export function writeJoinedUtf16(
  heap: Heap,
  address: number,
  strings: string[],
  count: number,
  units: number,
): void {
  if (units >= JOINED_WRITE_UNITS && hasBuffer()) {
    let joined = '';
    for (let i = 0; i < count; i++) {
      joined += strings[i];
      strings[i] = '';
    }
    writeUtf16(heap, address, joined);
    return;
  }
  const { u16 } = heap;
  for (let i = 0, at = address >>> 1; i < count; i++) {
    const text = knownString(strings[i]);
    const { length } = text;
    for (let unit = 0; unit < length; unit++) u16[at + unit] = unitAt(text, unit);
    at += length;
    strings[i] = '';
  }
}

function writeUtf16ThroughHost({ u8, u16 }: Heap, start: number, text: string, units: number): boolean {
  const bytes = 2 * units;
  const written =
    sharedBuffer(u8, start + bytes)?.ucs2Write(text, start, bytes) ??
    hostBuffer(u8, start, bytes)?.ucs2Write(text, 0, bytes);
  if (written !== undefined || units < ENCODER_WRITE_UNITS) return written === bytes;
  const ascii = u8.subarray(start + units, start + bytes);
  if (!encodeAscii(text, ascii)) return false;
  u16.set(ascii, start / 2);
  return true;
}

/** Writes one byte for each unit of a long text. All must be below 256. */
export function writeLatin1({ u8 }: Heap, address: number, text: string): void {
  const start = address >>> 0;
  const { length } = text;
  if (sharedBuffer(u8, start + length)?.latin1Write(text, start, length) === length) return;
  if (length >= ENCODER_WRITE_UNITS && encodeAscii(text, u8.subarray(start, start + length))) return;
  for (let i = 0; i < length; i++) u8[start + i] = unitAt(text, i);
}

/** Tells whether `text` is ASCII, and was written. `target` has one byte for each unit, so no other text fits. */
function encodeAscii(text: string, target: Uint8Array): boolean {
  // Text that is not ASCII mostly shows that near its start, which saves encoding all of it in vain.
  if (/[\x80-\uffff]/.test(text.slice(0, ENCODER_WRITE_UNITS))) return false;
  try {
    encoder ??= new TextEncoder();
    return encoder.encodeInto(text, target).read === target.length;
  } catch {
    return false;
  }
}

export function readUtf16(heap: Heap, address: number, units: number): string {
  const start = address >>> 0;
  if (units < BUFFER_READ_UNITS) return fromCodes(heap.u16, start >>> 1, units);
  const bytes = 2 * units;
  return (
    sharedBuffer(heap.u8, start + bytes)?.ucs2Slice(start, start + bytes) ??
    hostBuffer(heap.u8, start, bytes)?.ucs2Slice(0, bytes) ??
    withoutBuffer(heap.u16, start >>> 1, units)
  );
}

/** Reads one unit from each byte. */
export function readLatin1(heap: Heap, address: number, units: number): string {
  const start = address >>> 0;
  if (units < BUFFER_READ_UNITS) return fromCodes(heap.u8, start, units);
  return (
    sharedBuffer(heap.u8, start + units)?.latin1Slice(start, start + units) ??
    hostBuffer(heap.u8, start, units)?.latin1Slice(0, units) ??
    latin1WithoutBuffer(heap.u8, start, units)
  );
}

function latin1WithoutBuffer(memory: Uint8Array, start: number, units: number): string {
  let text = '';
  for (let done = 0; done < units; done += DECODED_AT_ONCE)
    text += withoutBuffer(memory, start + done, Math.min(DECODED_AT_ONCE, units - done));
  return text;
}

function fromCodes(memory: Uint8Array | Uint16Array, start: number, units: number): string {
  const codes = new Array<number>(units);
  for (let i = 0; i < units; i++) codes[i] = memory[start + i];
  return String.fromCharCode(...codes);
}

function withoutBuffer(memory: Uint8Array | Uint16Array, start: number, units: number): string {
  if (units < DECODER_READ_UNITS) return fromCodes(memory, start, units);
  const codes = memory.subarray(start, start + units);
  // TextDecoder's "latin1" is another encoding, so bytes go as UTF-8 if they are ASCII and are widened if not.
  const decoded =
    codes.BYTES_PER_ELEMENT === 1
      ? (decode('utf-8', codes) ?? decode('utf-16le', new Uint16Array(codes)))
      : decode('utf-16le', codes);
  if (decoded !== undefined) return decoded;
  let text = '';
  for (let done = 0; done < units; done += MAX_CALL_ARGUMENTS) {
    text += Reflect.apply(String.fromCharCode, undefined, codes.subarray(done, done + MAX_CALL_ARGUMENTS));
  }
  return text;
}

/** Undefined unless the host has such a decoder and it gives one unit for each code. */
function decode(encoding: string, codes: Uint8Array | Uint16Array): string | undefined {
  try {
    decoders[encoding] ??= new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
    const text = decoders[encoding].decode(codes);
    return text.length === codes.length ? text : undefined;
  } catch {
    // A decoder that failed may keep part of its input.
    delete decoders[encoding];
    return undefined;
  }
}
