import escapeHtml from 'escape-html';
import { printf } from 'fast-printf';
// @ts-expect-error Only this untyped build has named exports in Node.
import { sprintf as printj } from 'printj/printj.mjs';
import { sprintf as sprintfJs } from 'sprintf-js';
import { StringBuilder } from 'wasm-collections';
import { type Contender, type Outcome, type Workload, workload } from '../workload.js';
import { CYRILLIC, LATIN, type Orders, orders, sentences, words } from './text-data.js';

const BATCH_ROWS = 1000;
const ORDER_FORMAT = '%d,%d,%.2f\n';

/** Makes the text of the rows from `first` to `end`. */
interface Maker<Input> {
  readonly name: string;
  make(input: Input, first: number, end: number): string;
}

function finish(builder: StringBuilder): string {
  const text = builder.toString();
  builder.dispose();
  return text;
}

function whole<Input extends { length: number }>({ name, make }: Maker<Input>): Contender<Input> {
  return { name, run: (input) => make(input, 0, input.length) };
}

/** Many texts of `rows` rows each. Reading from the middle of each makes a lazy string real. */
function inBatches<Input extends { length: number }>(
  rows: number,
): (maker: Maker<Input>) => Contender<Input> {
  return ({ name, make }) => ({
    name,
    run(input): Outcome {
      let sum = 0;
      for (let first = 0; first < input.length; first += rows) {
        const text = make(input, first, Math.min(first + rows, input.length));
        sum += text.length + text.charCodeAt(text.length >> 1);
      }
      return sum;
    },
  });
}

function race<Input>(
  as: (maker: Maker<Input>) => Contender<Input>,
  [ours, ...peers]: readonly Maker<Input>[],
): Pick<Workload<Input>, 'ours' | 'peers'> {
  return { ours: as(ours), peers: peers.map(as) };
}

function buildList(items: string[], first: number, end: number): StringBuilder {
  const builder = new StringBuilder();
  for (let i = first; i < end; i++) builder.append('<li>').append(items[i]).append('</li>').append('\n');
  return builder;
}

const listPeers: Maker<string[]>[] = [
  {
    name: '+=',
    make(items, first, end) {
      let text = '';
      for (let i = first; i < end; i++) {
        text += '<li>';
        text += items[i];
        text += '</li>';
        text += '\n';
      }
      return text;
    },
  },
  {
    name: 'join',
    make(items, first, end) {
      const pieces: string[] = [];
      for (let i = first; i < end; i++) pieces.push('<li>', items[i], '</li>', '\n');
      return pieces.join('');
    },
  },
];

/** A row is four pieces: a word, two tags and a line break. */
const list: Maker<string[]>[] = [
  { name: 'StringBuilder', make: (items, first, end) => finish(buildList(items, first, end)) },
  ...listPeers,
];

/** A row is one piece. */
const pieces: Maker<string[]>[] = [
  {
    name: 'StringBuilder',
    make(items, first, end) {
      const builder = new StringBuilder();
      for (let i = first; i < end; i++) builder.append(items[i]);
      return finish(builder);
    },
  },
  {
    name: '+=',
    make(items, first, end) {
      let text = '';
      for (let i = first; i < end; i++) text += items[i];
      return text;
    },
  },
  {
    name: 'join',
    make(items, first, end) {
      const gathered: string[] = [];
      for (let i = first; i < end; i++) gathered.push(items[i]);
      return gathered.join('');
    },
  },
];

/** Both ways to put together what `row` gives. */
function concatenated<Input>(name: string, row: (input: Input, index: number) => string): Maker<Input>[] {
  return [
    {
      name: `${name}, +=`,
      make(input, first, end) {
        let text = '';
        for (let i = first; i < end; i++) text += row(input, i);
        return text;
      },
    },
    {
      name: `${name}, join`,
      make(input, first, end) {
        const rows: string[] = [];
        for (let i = first; i < end; i++) rows.push(row(input, i));
        return rows.join('');
      },
    },
  ];
}

const orderTemplates = concatenated<Orders>(
  'template literal',
  ({ ids, quantities, prices }, i) => `${ids[i]},${quantities[i]},${prices[i].toFixed(2)}\n`,
);

const ordersByCall: Maker<Orders> = {
  name: 'StringBuilder',
  make({ ids, quantities, prices }, first, end) {
    const builder = new StringBuilder();
    for (let i = first; i < end; i++) {
      builder.append(ids[i]).append(',').append(quantities[i]).append(',');
      builder.appendFixed(prices[i], 2).append('\n');
    }
    return finish(builder);
  },
};

const ordersByRows: Maker<Orders> = {
  name: 'appendRows',
  make({ ids, quantities, prices }, first, end) {
    const columns = [ids, quantities, prices].map((column) => column.subarray(first, end));
    return finish(new StringBuilder().appendRows(ORDER_FORMAT, columns));
  },
};

const ordersByFormat: Maker<Orders>[] = [
  {
    name: 'appendFormat',
    make({ ids, quantities, prices }, first, end) {
      const builder = new StringBuilder();
      for (let i = first; i < end; i++) builder.appendFormat(ORDER_FORMAT, ids[i], quantities[i], prices[i]);
      return finish(builder);
    },
  },
  ...Object.entries({ 'fast-printf': printf, 'sprintf-js': sprintfJs, printj }).flatMap(([name, format]) =>
    concatenated<Orders>(name, ({ ids, quantities, prices }, i) =>
      format(ORDER_FORMAT, ids[i], quantities[i], prices[i]),
    ),
  ),
];

const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};

const escaped: Maker<string[]>[] = [
  {
    name: 'appendEscaped',
    make(texts, first, end) {
      const builder = new StringBuilder();
      for (let i = first; i < end; i++) builder.appendEscaped(texts[i], 'html');
      return finish(builder);
    },
  },
  ...concatenated<string[]>('escape-html', (texts, i) => escapeHtml(texts[i])),
  ...concatenated<string[]>('replace', (texts, i) =>
    texts[i].replace(/[&<>"']/g, (found) => ENTITIES[found]),
  ),
];

const SMALL_ADVICE = 'Use += or a template literal for short texts that hold no numbers.';

export const workloads: readonly Workload[] = [
  workload({
    id: 'text-short',
    title: 'Rows of four short pieces to a string',
    target: 3,
    prepare: (size, random) => words(size, random, LATIN),
    ...race(whole, list),
  }),
  workload({
    id: 'text-short-batches',
    title: 'Rows of four short pieces, in builders of 1,000 rows',
    target: 0.9,
    advice: SMALL_ADVICE,
    prepare: (size, random) => words(size, random, LATIN),
    ...race(inBatches(BATCH_ROWS), list),
  }),
  workload({
    id: 'text-tiny',
    title: '10 appends and toString, a new builder each time',
    target: 0.5,
    advice: SMALL_ADVICE,
    prepare: (size, random) => words(size, random, LATIN),
    ...race(inBatches(10), pieces),
  }),
  workload({
    id: 'text-long',
    title: 'Pieces of 100 characters to a string',
    target: 1.2,
    advice: 'Use join for long pieces that are strings already.',
    maxSize: 1e6,
    prepare: sentences,
    ...race(whole, pieces),
  }),
  workload({
    id: 'text-cyrillic',
    title: 'Rows of four short pieces, with Cyrillic words, to a string',
    target: 2,
    prepare: (size, random) => words(size, random, CYRILLIC),
    ...race(whole, list),
  }),
  workload<string[]>({
    id: 'text-cyrillic-bytes',
    title: 'Rows of four short pieces, with Cyrillic words, to UTF-8',
    target: 4,
    prepare: (size, random) => words(size, random, CYRILLIC),
    ours: {
      name: 'StringBuilder',
      run(items) {
        const builder = buildList(items, 0, items.length);
        const bytes = builder.toBytes();
        builder.dispose();
        return bytes;
      },
    },
    peers: listPeers.map(({ name, make }) => ({
      name: `${name}, TextEncoder`,
      run: (items) => new TextEncoder().encode(make(items, 0, items.length)),
    })),
  }),
  workload({
    id: 'text-numbers',
    title: 'Rows of two integers and a price, call by call',
    target: 5,
    prepare: orders,
    ...race(whole, [ordersByCall, ...orderTemplates]),
  }),
  workload({
    id: 'text-rows',
    title: 'Rows of two integers and a price, by appendRows',
    target: 8,
    prepare: orders,
    ...race(whole, [ordersByRows, ...orderTemplates]),
  }),
  workload({
    id: 'text-rows-batches',
    title: 'Rows of two integers and a price, by appendRows in builders of 1,000 rows',
    target: 5,
    prepare: orders,
    ...race(inBatches(BATCH_ROWS), [ordersByRows, ...orderTemplates]),
  }),
  workload({
    id: 'text-format',
    title: 'Rows of two integers and a price, by appendFormat',
    target: 5,
    prepare: orders,
    ...race(whole, ordersByFormat),
  }),
  workload<Float64Array>({
    id: 'text-doubles',
    title: 'Shortest doubles by appendJoin',
    target: 2,
    prepare: (size, random) => Float64Array.from({ length: size }, () => random() * 10 ** (random() * 9 - 3)),
    ours: { name: 'appendJoin', run: (values) => finish(new StringBuilder().appendJoin(values, ',')) },
    peers: [
      { name: 'Float64Array join', run: (values) => values.join(',') },
      {
        name: 'Array join',
        setUp: (values) => Array.from(values),
        run: (_, values) => (values as number[]).join(','),
      },
    ],
  }),
  workload({
    id: 'text-html',
    title: 'HTML escaping of 100-character texts',
    target: 2,
    maxSize: 1e6,
    prepare: sentences,
    ...race(whole, escaped),
  }),
];
