import { readFileSync } from 'node:fs';

/** A file's bytes, converted if a byte-order mark says that they are UTF-16. A guessed encoding would give wrong words. */
export function readUtf8(file) {
  const read = readFileSync(file);
  const encoding = { fffe: 'UTF-16LE', feff: 'UTF-16BE' }[read.toString('hex', 0, 2)];
  const bytes = encoding ? Buffer.from(new TextDecoder(encoding, { fatal: true }).decode(read)) : read;
  if (!bytes.includes(0)) return bytes;
  throw new Error('It has zero bytes, as UTF-32 or UTF-16 without a byte-order mark does. Save it as UTF-8.');
}
