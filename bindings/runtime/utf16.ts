// Moves JS strings to and from UTF-16 in linear memory. Lone surrogates, NUL and a BOM all survive.
import type { Heap } from './heap.js';

// Below these lengths a plain loop beats a call into the host.
const HOST_WRITE_UNITS = 96;
const HOST_READ_UNITS = 48;
const MAX_CALL_ARGUMENTS = 8192;

function hostBuffer(heap: Heap, address: number, units: number): Buffer | undefined {
  return globalThis.Buffer?.from(heap.u8.buffer, address >>> 0, units * 2);
}

export function writeUtf16(heap: Heap, address: number, text: string): void {
  const { length } = text;
  if (length >= HOST_WRITE_UNITS && hostBuffer(heap, address, length)?.write(text, 'utf16le')) return;
  const { u16 } = heap;
  const start = address >>> 1;
  for (let i = 0; i < length; i++) u16[start + i] = text.charCodeAt(i);
}

export function readUtf16(heap: Heap, address: number, units: number): string {
  const { u16 } = heap;
  const start = address >>> 1;
  if (units < HOST_READ_UNITS) {
    const codes = new Array<number>(units);
    for (let i = 0; i < units; i++) codes[i] = u16[start + i];
    return String.fromCharCode(...codes);
  }
  const buffer = hostBuffer(heap, address, units);
  if (buffer) return buffer.toString('utf16le');
  let text = '';
  for (let done = 0; done < units; done += MAX_CALL_ARGUMENTS) {
    const chunk = u16.subarray(start + done, start + Math.min(done + MAX_CALL_ARGUMENTS, units));
    text += Reflect.apply(String.fromCharCode, undefined, chunk);
  }
  return text;
}
