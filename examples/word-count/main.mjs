// Lists the commonest words of a text file, or of a sample: node main.mjs [file]
// A worker counts them, and sends the map back as bytes.
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { Worker } from 'node:worker_threads';
import { HashMap } from 'wasm-collections';

const FILLERS = ['a', 'and', 'in', 'is', 'of', 'the', 'to'];
const SHOWN = 5;

const [file = fileURLToPath(new URL('sample.txt', import.meta.url))] = process.argv.slice(2);
const worker = new Worker(new URL('worker.mjs', import.meta.url), { workerData: file });
const [bytes] = await once(worker, 'message').catch((error) => {
  console.error(`${file}: ${error.message}`);
  process.exit(1);
});

const counts = HashMap.fromBytes('string', 'u32', bytes);
const total = counts.toColumns().values.reduce((sum, count) => sum + count, 0);
console.log(`${total} words, ${counts.size} of them different`);

for (const filler of FILLERS) counts.delete(filler);
for (const [word, count] of counts.top(SHOWN)) console.log(`${String(count).padStart(7)} ${word}`);
counts.dispose();
