// Lists the commonest words of a text file, or of a built-in sample: node main.mjs [file]
import { deepStrictEqual } from 'node:assert';
import { stripVTControlCharacters } from 'node:util';
import { HashMap, HashSet } from 'wasm-collections';
import { readText } from './read-text.mjs';

const SAMPLE = `The tide comes in and the tide goes out. A heron stands in the tide, and the fish in the
shallows do not see the heron. When the tide is out, the heron goes too, and the fish come back.`;
const SHOWN = 5;

const [file] = process.argv.slice(2);
const text = file === undefined ? SAMPLE : stripVTControlCharacters(readText(file));
// An accent may be part of its letter or follow it. Normalizing makes both the same word.
const words =
  text
    .toLowerCase()
    .normalize()
    .match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];

const counts = new HashMap('string', 'i32');
for (const word of words) counts.increment(word);

const expected = new Map();
for (const word of words) expected.set(word, (expected.get(word) ?? 0) + 1);
deepStrictEqual(new Map(counts), expected);

const fillers = new HashSet('string', ['a', 'and', 'in', 'is', 'of', 'the', 'to']);
const commonest = counts
  .toArray()
  .filter(([word]) => !fillers.has(word))
  .sort(([leftWord, left], [rightWord, right]) => right - left || (leftWord < rightWord ? -1 : 1))
  .slice(0, SHOWN);

console.log(`${words.length} words, ${counts.size} of them different`);
for (const [word, count] of commonest) console.log(`${String(count).padStart(7)} ${word}`);

counts.dispose();
fillers.dispose();
