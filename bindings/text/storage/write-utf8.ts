// Writes JS strings to linear memory as the UTF-8 of wasm/modules/text/utf8.h, which keeps lone surrogates.

import { unitAt, writeUtf16 } from '../../elements/utf16.js';
import { SLACK, WORKSPACE_UNITS } from '../../generated/text.js';
import { heap, wasm, workspace } from './engine.js';
import { isHighSurrogate, isLowSurrogate } from './surrogates.js';

export const MOST_BYTES_PER_UNIT = 3;

// The lengths up to which a JS loop is faster than Buffer, a JS loop than TextEncoder, and Buffer than TextEncoder.
const LOOP_UNITS = 48;
const LOOP_UNITS_WITHOUT_BUFFER = 192;
const BUFFER_UNITS = 2048;

let encoder: TextEncoder | undefined;

/** Returns the end address. It needs room for the longest result plus `SLACK`, and may overwrite `workspace.units`. */
export function writeUtf8(address: number, text: string, length: number): number {
  if (length < 4) return writeFrom(0, address, text, length);
  return length > LOOP_UNITS ? writeLong(address, text, length) : writeByFours(address, text, length);
}

/** Writes four ASCII units a step. The last step overlaps, because a loop for the rest costs a mispredicted branch. */
function writeByFours(address: number, text: string, length: number): number {
  const { view } = heap;
  const last = length - 4;
  for (let next = 0; next < length; next += 4) {
    const past = next - last;
    const i = last + (past & (past >> 31));
    // `unitAt` is inlined by hand, because V8 would check before each call that the import is still the same function.
    const a = ''.charCodeAt.call(text, i);
    const b = ''.charCodeAt.call(text, i + 1);
    const c = ''.charCodeAt.call(text, i + 2);
    const d = ''.charCodeAt.call(text, i + 3);
    if ((a | b | c | d) >= 0x80) return writeFrom(i, address + i, text, length);
    view.setInt32(address + i, a | (b << 8) | (c << 16) | (d << 24), true);
  }
  return address + length;
}

function writeFrom(first: number, address: number, text: string, length: number): number {
  const { u8 } = heap;
  let at = address;
  for (let i = first; i < length; i++) {
    let code = unitAt(text, i);
    if (code < 0x80) {
      u8[at++] = code;
      continue;
    }
    if (code < 0x800) {
      u8[at++] = 0xc0 | (code >> 6);
    } else {
      if (isHighSurrogate(code) && i + 1 < length && isLowSurrogate(unitAt(text, i + 1))) {
        code = 0x10000 + (((code & 0x3ff) << 10) | (unitAt(text, ++i) & 0x3ff));
        u8[at++] = 0xf0 | (code >> 18);
        u8[at++] = 0x80 | ((code >> 12) & 0x3f);
      } else {
        u8[at++] = 0xe0 | (code >> 12);
      }
      u8[at++] = 0x80 | ((code >> 6) & 0x3f);
    }
    u8[at++] = 0x80 | (code & 0x3f);
  }
  return at;
}

function writeLong(address: number, text: string, length: number): number {
  const hasBuffer = globalThis.Buffer !== undefined;
  if (!hasBuffer && length <= LOOP_UNITS_WITHOUT_BUFFER) return writeByFours(address, text, length);
  if (
    typeof TextEncoder === 'function' &&
    (hasBuffer ? length > BUFFER_UNITS && isNarrow(text) : isWellFormed(text))
  ) {
    encoder ??= new TextEncoder();
    const room = Math.min(MOST_BYTES_PER_UNIT * length, heap.u8.length - address);
    return address + encoder.encodeInto(text, new Uint8Array(heap.u8.buffer, address, room)).written;
  }
  let at = address;
  for (let start = 0; start < length; ) {
    const end = endOfRun(text, start, length);
    writeUtf16(heap, workspace.units, end - start === length ? text : text.slice(start, end));
    at += wasm.encodeUtf8(workspace.units, end - start, at);
    start = end;
  }
  return at;
}

/** The end of the longest slice from `start` that fits the workspace and splits no surrogate pair. */
export function endOfRun(text: string, start: number, length: number): number {
  const end = start + WORKSPACE_UNITS;
  if (end >= length) return length;
  return isHighSurrogate(unitAt(text, end - 1)) ? end - 1 : end;
}

/** Whether no unit is above 255. For a one-byte (Latin-1) string, V8 answers without scanning it. */
export function isNarrow(text: string): boolean {
  return !/[\u0100-\uffff]/.test(text);
}

function isWellFormed(text: string): boolean {
  return text.isWellFormed?.() ?? !/[\ud800-\udfff]/.test(text);
}

/** Allocates room for the UTF-8 of a text that is too long for the workspace. `heap.unstage` frees it. */
export function stageRoomFor(text: string): number {
  return heap.stage((isNarrow(text) ? 2 : MOST_BYTES_PER_UNIT) * text.length + SLACK) >>> 0;
}
