// Fills one map in a process of its own, and prints its bytes an entry as JSON.
import { memoryUsage } from 'wasm-collections';
import { ENTRIES, MEMORY_ROWS } from './holders.js';

function snapshot(): { used: number; reserved: number } {
  // The second collection waits for the first one's sweep.
  globalThis.gc?.();
  globalThis.gc?.();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  const { used, reserved } = memoryUsage();
  return { used: heapUsed + arrayBuffers + used, reserved: heapUsed + arrayBuffers + reserved };
}

const [row, position] = process.argv.slice(2).map(Number);
// An odd multiplier scatters the keys and repeats none. Below 2^30, no engine boxes them.
const keys = Int32Array.from({ length: ENTRIES }, (_, index) => Math.imul(index, 0x2c1b3c6d) & (2 ** 30 - 1));
const before = snapshot();
Object.assign(globalThis, { keptAlive: [keys, MEMORY_ROWS[row].holders[position].fill(keys)] });
const after = snapshot();
console.log(
  JSON.stringify({
    used: (after.used - before.used) / ENTRIES,
    reserved: (after.reserved - before.reserved) / ENTRIES,
  }),
);
