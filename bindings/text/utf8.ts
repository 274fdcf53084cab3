import { OutOfMemoryError } from '../runtime/errors.js';
import { heap, UTF8_CHUNK_UNITS, wasm, workspace } from './engine.js';
import { isWide, stageText, unitAddress } from './storage.js';
import { isHighSurrogate } from './surrogates.js';

/** Units in linear memory: their address, their count, and 1 if each has two bytes. */
type Chunk = readonly [address: number, count: number, isWide: number];

/**
 * The UTF-8 of the first `count` units at `self` and then of `tail`, which is short. No pair may span the two.
 * It takes no WebAssembly memory, so that a builder can always be drained.
 */
export function toUtf8(self: number, count: number, tail: string): Uint8Array<ArrayBuffer> {
  const chunks = count > 0 ? chunksOf(unitAddress(self, 0), count, isWide(self) ? 1 : 0) : [];
  if (tail !== '') chunks.push(...chunksOf(stageText(tail), tail.length, 1));
  const sizes = chunks.map((chunk) => wasm.measureUtf8(...chunk));
  const bytes = allocate(sizes.reduce((sum, size) => sum + size, 0));
  let written = 0;
  chunks.forEach(([address, units, wide], index) => {
    const size = sizes[index];
    const isAscii = wide === 0 && size === units;
    if (!isAscii) wasm.encodeUtf8(address, units, wide, workspace.bytes);
    const source = isAscii ? address : workspace.bytes;
    bytes.set(heap.u8.subarray(source, source + size), written);
    written += size;
  });
  return bytes;
}

function chunksOf(first: number, count: number, wide: number): Chunk[] {
  const chunks: Chunk[] = [];
  for (let done = 0; done < count; ) {
    const address = first + done * (wide + 1);
    let units = Math.min(UTF8_CHUNK_UNITS, count - done);
    if (wide && done + units < count && isHighSurrogate(heap.u16[(address >>> 1) + units - 1])) units--;
    chunks.push([address, units, wide]);
    done += units;
  }
  return chunks;
}

function allocate(size: number): Uint8Array<ArrayBuffer> {
  try {
    return new Uint8Array(size);
  } catch (cause) {
    throw new OutOfMemoryError(`This engine cannot make an array of ${size} bytes`, { cause });
  }
}
