// Emscripten can put its heap in a resizable buffer, which grows in place. Then no view is detached.
import { expect, test } from 'vitest';
import { readLatin1, readUtf16, writeUtf16 } from '../../../bindings/elements/utf16.js';
import { programHeap } from '../../../bindings/emscripten/program-heap.js';

const PAGE = 65536;
const writeLatin1 = (heap, address, text) => heap.u8.set(Buffer.from(text, 'latin1'), address);

test.each([
  ['latin1', writeLatin1, readLatin1, 'é'],
  ['utf16le', writeUtf16, readUtf16, 'я'],
])('%s text crosses after each growth, also over the old end', (encoding, write, read, letter) => {
  const buffer = new ArrayBuffer(PAGE, { maxByteLength: 16 * PAGE });
  const heap = programHeap({ scratch: () => 8 }, () => buffer);
  const text = `${letter}0123456789`.repeat(20);
  const bytes = Buffer.from(text, encoding);
  const grow = (offset) => {
    buffer.resize(buffer.byteLength + PAGE);
    return buffer.byteLength - PAGE + offset;
  };
  write(heap, 8, text);
  for (const offset of [-40, 40]) {
    const writtenAt = grow(offset);
    write(heap, writtenAt, text);
    expect(Buffer.from(buffer, writtenAt, bytes.length)).toEqual(bytes);
    const readAt = grow(offset);
    new Uint8Array(buffer).set(bytes, readAt);
    expect(read(heap, readAt, text.length)).toBe(text);
  }
});
