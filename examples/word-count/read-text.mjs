import { readFileSync } from 'node:fs';

/** The text of a UTF-8 file, or a UTF-16 one with a byte-order mark. A guessed encoding would give wrong words. */
export function readText(file) {
  const bytes = attempt(file, () => readFileSync(file));
  const encoding = { fffe: 'UTF-16LE', feff: 'UTF-16BE' }[bytes.toString('hex', 0, 2)] ?? 'UTF-8';
  const text = attempt(
    `${file} is not ${encoding}; it may be in a code page such as Windows-1252. Save it as UTF-8`,
    () => new TextDecoder(encoding, { fatal: true }).decode(bytes),
  );
  if (text.includes('\0')) {
    fail(`${file} has zero bytes, as UTF-32 or UTF-16 without a byte-order mark does. Save it as UTF-8.`);
  }
  return text;
}

function attempt(context, action) {
  try {
    return action();
  } catch (error) {
    return fail(`${context}. (${error.message})`);
  }
}

function fail(message) {
  console.error(message);
  process.exit(1);
}
