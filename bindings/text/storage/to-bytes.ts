// A builder's text as standard UTF-8. This allocates no WebAssembly memory, so it works even when that has run out.

import { OutOfMemoryError } from '../../checks/errors.js';
import { WORKSPACE_UNITS } from '../../generated/text.js';
import { heap, startEngine, wasm, workspace } from './engine.js';
import { bodyAddress, bodySize, headAddress, headLength } from './storage.js';
import { isHighSurrogate, isLowSurrogate } from './surrogates.js';
import { writeUtf8 } from './write-utf8.js';

/** Bytes are searched for surrogates and then copied in runs of this size, so that the copy hits the CPU cache. */
const RUN_BYTES = 1 << 17;
const SURROGATE_LEAD = 0xed;

export interface Encoded {
  readonly bytes: Uint8Array<ArrayBuffer>;
  /** The high surrogate that was held back, or nothing. */
  readonly rest: string;
}

/**
 * Encodes the head and body at `self`, unless that is 0, and then `tail`, which must fit the workspace. With
 * `mayContinue`, a high surrogate at the end is held back, since the next append may bring its other half.
 */
export function encodeText(self: number, tail: string, mayContinue: boolean): Encoded {
  startEngine();
  if (self !== 0 && tail === '' && headLength(self) === 0) return encodeBody(self, mayContinue);
  const runs = self === 0 ? [] : runsOfHead(self);
  const headSize = runs.reduce((sum, [address, count]) => sum + wasm.measureUtf8(address, count), 0);
  const storedSize = self === 0 ? 0 : headSize + bodySize(self);
  const tailSize = writeUtf8(workspace.bytes, tail, tail.length) - workspace.bytes;
  const bytes = allocate(storedSize + tailSize);

  let hasSurrogates = 0;
  const copy = (offset: number, address: number, size: number): number => {
    for (let done = 0; done < size; done += RUN_BYTES) {
      const run = Math.min(RUN_BYTES, size - done);
      hasSurrogates ||= wasm.hasSurrogates(address + done, run);
      bytes.set(heap.u8.subarray(address + done, address + done + run), offset + done);
    }
    return offset + size;
  };
  copy(storedSize, workspace.bytes, tailSize);
  let written = 0;
  for (const [address, count] of runs) {
    written = copy(written, workspace.bytes, wasm.encodeUtf8(address, count, workspace.bytes));
  }
  if (self !== 0) copy(headSize, bodyAddress(self), bodySize(self));
  return hasSurrogates ? repairSurrogates(bytes, mayContinue) : { bytes, rest: '' };
}

/** The usual case. An array that is made as a copy of another is not filled with zeros first. */
function encodeBody(self: number, mayContinue: boolean): Encoded {
  const address = bodyAddress(self);
  const size = bodySize(self);
  const bytes = allocate(size, heap.u8.subarray(address, address + size));
  return wasm.hasSurrogates(address, size) ? repairSurrogates(bytes, mayContinue) : { bytes, rest: '' };
}

function runsOfHead(self: number): (readonly [address: number, count: number])[] {
  const runs: [number, number][] = [];
  for (let done = 0, length = headLength(self); done < length; ) {
    const address = headAddress(self) + 2 * done;
    let count = Math.min(WORKSPACE_UNITS, length - done);
    if (done + count < length && isHighSurrogate(heap.u16[(address >>> 1) + count - 1])) count--;
    runs.push([address, count]);
    done += count;
  }
  return runs;
}

/** Makes each surrogate pair one four-byte character, and each lone surrogate U+FFFD, as TextEncoder does. */
function repairSurrogates(bytes: Uint8Array<ArrayBuffer>, mayContinue: boolean): Encoded {
  const unitAt = (index: number): number =>
    bytes[index] === SURROGATE_LEAD
      ? 0xd000 | ((bytes[index + 1] & 0x3f) << 6) | (bytes[index + 2] & 0x3f)
      : 0;
  const last = unitAt(bytes.length - 3);
  const rest = mayContinue && isHighSurrogate(last) ? String.fromCharCode(last) : '';
  const end = bytes.length - 3 * rest.length;
  let to = 0;
  for (let from = 0; from < end; ) {
    const unit = unitAt(from);
    if (unit < 0xd800) {
      bytes[to++] = bytes[from++];
    } else if (isHighSurrogate(unit) && isLowSurrogate(unitAt(from + 3))) {
      const code = 0x10000 + (((unit & 0x3ff) << 10) | (unitAt(from + 3) & 0x3ff));
      bytes[to++] = 0xf0 | (code >> 18);
      for (let shift = 12; shift >= 0; shift -= 6) bytes[to++] = 0x80 | ((code >> shift) & 0x3f);
      from += 6;
    } else {
      bytes[to++] = 0xef;
      bytes[to++] = 0xbf;
      bytes[to++] = 0xbd;
      from += 3;
    }
  }
  return { bytes: to === bytes.length ? bytes : allocate(to, bytes.subarray(0, to)), rest };
}

function allocate(size: number, contents?: Uint8Array): Uint8Array<ArrayBuffer> {
  try {
    return contents ? new Uint8Array(contents) : new Uint8Array(size);
  } catch (cause) {
    throw new OutOfMemoryError(`This engine cannot make an array of ${size} bytes`, { cause });
  }
}
