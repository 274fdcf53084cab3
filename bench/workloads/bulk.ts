import { HashMap, splitUtf8 } from 'wasm-collections';
import { type Workload, workload } from '../workload.js';
import { countWordsInTable, indexInTable, sumInTable } from './bulk-peers.js';
import { disposing, integers, mix } from './common.js';
import { randomText } from './hash-strings.js';

const TABLE = 'hand-written table';

interface Sales {
  readonly customers: Int32Array;
  readonly amounts: Float64Array;
}

function sales(size: number, random: () => number): Sales {
  const groups = integers(Math.ceil(size / 10), random);
  return {
    customers: new Int32Array(size).map(() => groups[Math.floor(random() * groups.length)]),
    amounts: new Float64Array(size).map(() => Math.floor(random() * 1e4) / 100),
  };
}

/** Stands for a whole table: its size, and the number of one key. */
const summary = (size: number, first: number | undefined): number => size * 2 ** 24 + (first ?? 0);

function checksumOf(ids: Uint32Array): number {
  let checksum = 0;
  for (let i = 0; i < ids.length; i++) checksum = mix(checksum, ids[i]);
  return checksum;
}

export const workloads: readonly Workload[] = [
  workload({
    id: 'bulk-words',
    title: '`HashMap` of strings: count words from UTF-8, by `splitUtf8` and `countAll`',
    size: 500_000,
    advice:
      'A table of byte ranges needs no offsets for every word, if the text stays in memory and needs no check.',
    prepare(size, random) {
      const text = randomText(size, random);
      return { bytes: new TextEncoder().encode(text), first: text.slice(0, text.indexOf(' ')) };
    },
    ours: {
      name: 'HashMap',
      run: ({ bytes, first }) =>
        disposing(new HashMap('string', 'u32').countAll(splitUtf8(bytes, ' ')), (counts) =>
          summary(counts.size, counts.get(first)),
        ),
    },
    peers: [
      {
        name: 'decode, split, Map',
        usual: true,
        run({ bytes, first }) {
          const words = new TextDecoder().decode(bytes).split(' ');
          const counts = new Map<string, number>();
          for (let i = 0; i < words.length; i++) counts.set(words[i], (counts.get(words[i]) ?? 0) + 1);
          return summary(counts.size, counts.get(first));
        },
      },
      { name: `${TABLE} of byte ranges`, run: ({ bytes }) => summary(...countWordsInTable(bytes)) },
    ],
  }),
  workload({
    id: 'bulk-group-by',
    title: '`HashMap` of `i32` to `f64`: `incrementAll` into 100,000 groups',
    target: 1.5,
    advice: 'A hand-written table is about as fast, if you need no deletion or checks.',
    prepare: sales,
    ours: {
      name: 'HashMap',
      run: ({ customers, amounts }) =>
        disposing(new HashMap('i32', 'f64').incrementAll(customers, amounts), (sums) =>
          summary(sums.size, sums.get(customers[0])),
        ),
    },
    peers: [
      {
        name: 'Map',
        usual: true,
        run({ customers, amounts }) {
          const sums = new Map<number, number>();
          for (let i = 0; i < customers.length; i++)
            sums.set(customers[i], (sums.get(customers[i]) ?? 0) + amounts[i]);
          return summary(sums.size, sums.get(customers[0]));
        },
      },
      { name: TABLE, run: ({ customers, amounts }) => summary(...sumInTable(customers, amounts)) },
    ],
  }),
  workload({
    id: 'bulk-index',
    title: '`HashMap` of `i32` keys: `indexAll` numbers 100,000 groups',
    target: 1.5,
    advice: 'A hand-written table is about as fast, if you need no deletion or checks.',
    prepare: (size, random) => sales(size, random).customers,
    ours: {
      name: 'HashMap',
      run: (customers) => disposing(new HashMap('i32', 'u32'), (ids) => checksumOf(ids.indexAll(customers))),
    },
    peers: [
      {
        name: 'Map',
        usual: true,
        run(customers) {
          const known = new Map<number, number>();
          const ids = new Uint32Array(customers.length);
          for (let i = 0; i < customers.length; i++) {
            const id = known.get(customers[i]);
            ids[i] = id ?? known.size;
            if (id === undefined) known.set(customers[i], known.size);
          }
          return checksumOf(ids);
        },
      },
      { name: 'Int32Array table', run: (customers) => checksumOf(indexInTable(customers)) },
    ],
  }),
];
