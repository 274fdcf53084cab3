// Each run gets fresh strings, as from a file or a request. An engine caches the hash of a string that it has seen.
import { HashMap } from 'wasm-collections';
import { type Contender, contender, type Workload, workload } from '../workload.js';
import { disposing, lookups } from './common.js';
import { StringTable } from './hash-peers.js';

const TABLE = 'hand-written table';
const ADVICE =
  'Use `countAll` for many words at once, and `Map` when the same string objects are looked up again.';

interface Counts {
  readonly size: number;
  get(key: string): number | undefined;
}

/** A text whose words follow Zipf's law, as those of a natural language do. */
export function randomText(size: number, random: () => number): string {
  const vocabulary = Array.from({ length: Math.ceil(size / 20) }, (_, rank) => {
    const length = 2 + Math.floor(random() * Math.min(3 + Math.log2(rank + 1), 10));
    return String.fromCharCode(...Array.from({ length }, () => 97 + Math.floor(random() * 26)));
  });
  return Array.from({ length: size }, () => vocabulary[Math.floor(vocabulary.length ** random()) - 1]).join(
    ' ',
  );
}

function counting(name: string, count: (words: string[]) => number): Contender<string> {
  return contender({ name, setUp: (text: string) => text.split(' '), run: (_, words) => count(words) });
}

function summary(counts: Counts, words: string[]): number {
  return counts.size * 2 ** 24 + (counts.get(words[0]) ?? 0);
}

function incrementEach(counts: Counts & { increment(key: string): unknown }, words: string[]): number {
  for (let i = 0; i < words.length; i++) counts.increment(words[i]);
  return summary(counts, words);
}

/** Identifiers such as `user-k3x9ab`, separated by spaces. */
interface Identifiers {
  readonly stored: string;
  readonly wanted: string;
}

function identifiers(size: number, random: () => number): Identifiers {
  const { keys, wanted } = lookups(Math.ceil(size / 5), size, random);
  const text = (numbers: Int32Array): string =>
    Array.from(numbers, (key) => `user-${key.toString(36)}`).join(' ');
  return { stored: text(keys), wanted: text(wanted) };
}

function finding<Target extends Counts>(
  name: string,
  create: () => Target,
  add: (map: Target, key: string, amount: number) => unknown,
  dispose?: (map: Target) => void,
): Contender<Identifiers> {
  return contender({
    name,
    setUp({ stored, wanted }: Identifiers) {
      const map = create();
      for (const [position, key] of [...new Set(stored.split(' '))].entries()) add(map, key, position);
      return { map, keys: wanted.split(' ') };
    },
    run(_, { map, keys }) {
      let sum = 0;
      for (let i = 0; i < keys.length; i++) sum = (sum + (map.get(keys[i]) ?? -1)) | 0;
      return sum;
    },
    tearDown: ({ map }) => dispose?.(map),
  });
}

export const workloads: readonly Workload[] = [
  workload({
    id: 'hash-strings-count',
    title: '`HashMap` of strings: count words, call by call',
    size: 500_000,
    advice: ADVICE,
    prepare: randomText,
    ours: counting('HashMap', (words) =>
      disposing(new HashMap('string', 'i32'), (counts) => incrementEach(counts, words)),
    ),
    peers: [
      {
        ...counting('Map', (words) => {
          const counts = new Map<string, number>();
          for (let i = 0; i < words.length; i++) counts.set(words[i], (counts.get(words[i]) ?? 0) + 1);
          return summary(counts, words);
        }),
        usual: true,
      },
      counting(TABLE, (words) => incrementEach(new StringTable(), words)),
    ],
  }),
  workload({
    id: 'hash-strings-get',
    title: '`HashMap` of 50,000 strings: `get`, a quarter missing',
    size: 250_000,
    advice: ADVICE,
    prepare: identifiers,
    ours: finding(
      'HashMap',
      () => new HashMap('string', 'i32'),
      (map, key, value) => map.set(key, value),
      (map) => map.dispose(),
    ),
    peers: [
      {
        ...finding(
          'Map',
          () => new Map<string, number>(),
          (map, key, value) => map.set(key, value),
        ),
        usual: true,
      },
      finding(
        TABLE,
        () => new StringTable(),
        (table, key, value) => table.increment(key, value),
      ),
    ],
  }),
];
