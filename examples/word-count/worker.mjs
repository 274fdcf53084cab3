import { stripVTControlCharacters } from 'node:util';
import { parentPort, workerData } from 'node:worker_threads';
import { HashMap, splitUtf8 } from 'wasm-collections';
import { readUtf8 } from './read-utf8.mjs';

/** Counts what lies between white space. This is the step that sees every byte, and it makes no string. */
function countTokens(bytes) {
  try {
    return new HashMap('string', 'u32').countAll(splitUtf8(bytes, ' \t\r\n'));
  } catch (error) {
    throw error instanceof RangeError ? new Error(`${error.message}. Save it as UTF-8.`) : error;
  }
}

/**
 * An accent may be part of its letter or follow it, and normalizing makes both the same word. A soft hyphen is no part
 * of a word. A zero-width joiner or non-joiner between letters is.
 */
function wordsIn(token) {
  const text = stripVTControlCharacters(token)
    .replace(/[\u00ad\u2060\p{Bidi_Control}]/gu, '')
    .toLowerCase()
    .normalize();
  return text.match(/[\p{L}\p{M}\p{N}]+(?:\p{Join_Control}+[\p{L}\p{M}\p{N}]+)*/gu) ?? [];
}

// Case, punctuation and accents take JavaScript, but only once for each different token.
const tokens = countTokens(readUtf8(workerData));
const counts = new HashMap('string', 'u32');
for (const [token, count] of tokens) {
  for (const word of wordsIn(token)) counts.increment(word, count);
}

const bytes = counts.toBytes();
parentPort.postMessage(bytes, [bytes.buffer]);
tokens.dispose();
counts.dispose();
