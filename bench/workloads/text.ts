// Pieces and numbers to a string.
import { pathRound } from 'd3-path';
import { printf } from 'fast-printf';
import { StringBuilder } from 'wasm-collections';
import { type Contender, type Workload, workload } from '../workload.js';
import { LATIN, type Prices, prices, words } from './text-data.js';

const FLAT_UNITS = 16384;
const PRICE_FORMAT = '%d,%d,%.2f\n';

type Points = readonly [xs: Float64Array, ys: Float64Array];

function finish(builder: StringBuilder): string {
  const text = builder.toString();
  builder.dispose();
  return text;
}

function joined(count: number, piece: (index: number) => string): string {
  let text = '';
  for (let i = 0; i < count; i++) text += piece(i);
  return text;
}

/** An engine drops a read whose result is not used, and must keep a store. */
const lastUnitRead = new Uint16Array(1);

/** Reading from a string makes the engine copy its pieces together, while they are still young and in the cache. */
function flattened(count: number, extend: (part: string, index: number) => string): string {
  let text = '';
  let part = '';
  for (let i = 0; i < count; i++) {
    part = extend(part, i);
    if (part.length < FLAT_UNITS) continue;
    lastUnitRead[0] = part.charCodeAt(0);
    text += part;
    part = '';
  }
  return text + part;
}

function priceLine({ ids, quantities, amounts }: Prices, i: number): string {
  return `${ids[i]},${quantities[i]},${amounts[i].toFixed(2)}\n`;
}

const pricesFlattened: Contender<Prices> = {
  name: '+=, flattened',
  run: (input) => flattened(input.ids.length, (part, i) => part + priceLine(input, i)),
};
const pricePeers: Contender<Prices>[] = [
  { name: '+=', usual: true, run: (input) => joined(input.ids.length, (i) => priceLine(input, i)) },
  pricesFlattened,
];

function points(size: number, random: () => number): Points {
  const coordinates = () => Float64Array.from({ length: size }, () => random() * 1000);
  return [coordinates(), coordinates()];
}

const round = (value: number): number => Math.round(value * 1000) / 1000;

const pathPeers: Contender<Points>[] = [
  {
    name: 'd3-path',
    usual: true,
    run([xs, ys]) {
      const path = pathRound(3);
      for (let i = 0; i < xs.length; i++) path.lineTo(xs[i], ys[i]);
      return path.toString();
    },
  },
  {
    name: '+=, flattened',
    run: ([xs, ys]) => flattened(xs.length, (part, i) => `${part}L${round(xs[i])},${round(ys[i])}`),
  },
];

/** Each text is read, which makes a lazy string real. */
function inTens(items: string[], make: (first: number, end: number) => string): number {
  let sum = 0;
  for (let first = 0; first < items.length; first += 10) {
    const text = make(first, Math.min(first + 10, items.length));
    sum += text.length + text.charCodeAt(text.length >> 1);
  }
  return sum;
}

export const workloads: readonly Workload[] = [
  workload({
    id: 'text-svg',
    title: 'Points to an SVG path, call by call',
    prepare: points,
    ours: {
      name: 'appendRounded',
      run([xs, ys]) {
        const path = new StringBuilder();
        for (let i = 0; i < xs.length; i++)
          path.append('L').appendRounded(xs[i], 3).append(',').appendRounded(ys[i], 3);
        return finish(path);
      },
    },
    peers: pathPeers,
  }),
  workload({
    id: 'text-numbers',
    title: 'Rows of three numbers, call by call',
    size: 500_000,
    target: 3,
    prepare: prices,
    ours: {
      name: 'append',
      run({ ids, quantities, amounts }) {
        const text = new StringBuilder();
        for (let i = 0; i < ids.length; i++) {
          text.append(ids[i]).append(',').append(quantities[i]).append(',');
          text.appendFixed(amounts[i], 2).append('\n');
        }
        return finish(text);
      },
    },
    peers: pricePeers,
  }),
  workload({
    id: 'text-rows',
    title: 'Rows of three numbers, by columns',
    size: 500_000,
    target: 6,
    prepare: prices,
    ours: {
      name: 'appendRows',
      run: ({ ids, quantities, amounts }) =>
        finish(new StringBuilder().appendRows(PRICE_FORMAT, [ids, quantities, amounts])),
    },
    peers: pricePeers,
  }),
  workload({
    id: 'text-format',
    title: 'Rows of three numbers, by a printf format',
    size: 250_000,
    prepare: prices,
    ours: {
      name: 'appendFormat',
      run({ ids, quantities, amounts }) {
        const text = new StringBuilder();
        for (let i = 0; i < ids.length; i++)
          text.appendFormat(PRICE_FORMAT, ids[i], quantities[i], amounts[i]);
        return finish(text);
      },
    },
    peers: [
      {
        name: 'fast-printf',
        usual: true,
        run: ({ ids, quantities, amounts }) =>
          joined(ids.length, (i) => printf(PRICE_FORMAT, ids[i], quantities[i], amounts[i])),
      },
      pricesFlattened,
    ],
  }),
  workload<string[]>({
    id: 'text-short',
    title: 'Rows of four short strings',
    target: 1,
    advice: 'For strings alone, use `+=` and read from the string every 16 KB.',
    prepare: (size, random) => words(size, random, LATIN),
    ours: {
      name: 'append',
      run(items) {
        const text = new StringBuilder();
        for (let i = 0; i < items.length; i++)
          text.append('<li>').append(items[i]).append('</li>').append('\n');
        return finish(text);
      },
    },
    peers: [
      {
        name: '+=',
        usual: true,
        run(items) {
          let text = '';
          for (let i = 0; i < items.length; i++) text = addItem(text, items[i]);
          return text;
        },
      },
      {
        name: '+=, flattened',
        run: (items) => flattened(items.length, (part, i) => addItem(part, items[i])),
      },
    ],
  }),
  workload<string[]>({
    id: 'text-tiny',
    title: 'A new builder for every 10 short strings',
    advice: 'Use `+=` or a template literal for a short text.',
    prepare: (size, random) => words(size, random, LATIN),
    ours: {
      name: 'append',
      run: (items) =>
        inTens(items, (first, end) => {
          const text = new StringBuilder();
          for (let i = first; i < end; i++) text.append(items[i]);
          return finish(text);
        }),
    },
    peers: [
      {
        name: '+=',
        run: (items) =>
          inTens(items, (first, end) => {
            let text = '';
            for (let i = first; i < end; i++) text += items[i];
            return text;
          }),
      },
    ],
  }),
];

/** The same four appends as ours. */
function addItem(start: string, item: string): string {
  let text = start;
  text += '<li>';
  text += item;
  text += '</li>';
  text += '\n';
  return text;
}
