import { readFileSync } from 'node:fs';

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
};

/** Reads a user's source file: UTF-8, or UTF-16 with a byte-order mark. */
export function readText(path: string): string {
  let bytes: Uint8Array;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new Error(`Cannot read ${path}: ${REASONS[code] ?? message}.`);
  }
  const encoding = encodingOf(bytes);
  const text = new TextDecoder(encoding).decode(bytes);
  const refusal = (index: number, problem: string): Error => {
    const line = text.slice(0, index).split(/\r\n?|\n/).length;
    return new Error(`Cannot read ${path}: line ${line} ${problem}. Save the file as UTF-8.`);
  };
  if (text.includes('\0')) {
    throw refusal(text.indexOf('\0'), 'has a zero byte, as UTF-32 or UTF-16 without a byte-order mark does');
  }
  // Invalid text is refused, because guessing its code page could silently change a string literal.
  const invalid = firstInvalid(bytes, encoding, text);
  if (invalid < 0) return text;
  const cause = encoding === 'UTF-8' ? 'in a code page such as Windows-1252' : 'damaged';
  throw refusal(invalid, `is not ${encoding} text; it may be ${cause}`);
}

function encodingOf(bytes: Uint8Array): string {
  const mark = (bytes[0] << 8) | bytes[1];
  return mark === 0xfffe ? 'UTF-16LE' : mark === 0xfeff ? 'UTF-16BE' : 'UTF-8';
}

/** The index in `text` of the first U+FFFD that replaces invalid bytes, or -1. The file may also hold real ones. */
function firstInvalid(bytes: Uint8Array, encoding: string, text: string): number {
  if (!text.includes('\ufffd')) return -1;
  const decoder = new TextDecoder(encoding, { fatal: true });
  let decoded = 0;
  try {
    for (const byte of bytes) decoded += decoder.decode(Uint8Array.of(byte), { stream: true }).length;
    decoder.decode();
    return -1;
  } catch {
    return decoded;
  }
}
