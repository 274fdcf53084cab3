// docs/benchmarks.md
import type { PUBLISHED_ENGINES } from '../engines/index.js';
import {
  bestPeer,
  formatNumber,
  formatRatio,
  formatSize,
  formatSpread,
  median,
  ratioOf,
  usualPeer,
} from '../figures.js';
import type { Lane } from '../race.js';
import type { Results } from '../results.js';
import type { Workload } from '../workload.js';
import { paragraphs, section, table } from './markdown.js';
import { method } from './method.js';

type Row = Pick<Workload, 'title' | 'advice'> &
  Record<(typeof PUBLISHED_ENGINES)[number] | 'cold', readonly Lane[]> & { readonly size: number };

/** Our lane and a peer's, from one race. */
type Pair = readonly [ours: Lane, peer: Lane];

const usual = (lanes: readonly Lane[]): Pair => [lanes[0], usualPeer(lanes) as Lane];
const best = (lanes: readonly Lane[]): Pair => [lanes[0], bestPeer(lanes)];
const mixed = (lanes: readonly Lane[]): Pair => [
  lanes.find(({ role }) => role === 'mixed') as Lane,
  bestPeer(lanes),
];

const RATIO_HEADER = ['Ours, ms>', 'Usual peer', 'Ratio>', 'Best peer', 'Ratio>'];

/** Throws if a figure is missing, so that no table has a gap. */
export function benchmarkPage(workloads: readonly Workload[], results: Results): string {
  const missing = [
    ...workloads.filter(({ id }) => !results.rows[id]).map(({ id }) => `'^${id}$'`),
    ...(['costs', 'native'] as const).filter((part) => results[part].length === 0),
  ];
  if (missing.length > 0) {
    throw new Error(
      `The page lacks some figures. Measure them with: npm run bench -- --publish ${missing.join(' ')}`,
    );
  }
  const rows = workloads.map(({ id, title, advice }) => {
    const { size, races } = results.rows[id];
    return { title, advice, size, ...races } as Row;
  });
  return `${paragraphs([
    '<!-- Written by `make bench ARGS=--report` from benchmarks.json. Do not edit. -->',
    '# Benchmarks',
    'Each job is timed beside two peers. The **usual** peer is what most people would write or install. The **best** peer is the fastest library or hand-written JavaScript that we found.',
    "A ratio is the peer's time divided by ours: above 1x we are faster, and below 1x the peer is. The range in brackets holds the middle half of the rounds.",
    section(
      'Jobs',
      'On Node 26, once the engine has optimised the code. The size is the number of rows, elements or operations.',
      table(
        ['Job', 'Size>', ...RATIO_HEADER],
        rows.map((row) => [row.title, formatSize(row.size), ...ratioCells(row.node26)]),
      ),
    ),
    settingsSection(rows),
    lossSection(rows),
    costSection(results),
    section(
      'The generated C, built natively',
      'A million `int` keys, elements or short pieces, compiled with `-O2`. The peers are the C++ standard library and, for the maps, Abseil. The source is [bench/native/rows.cpp](../bench/native/rows.cpp).',
      table(
        ['Job', ...RATIO_HEADER],
        results.native.map(({ title, lanes }) => [title, ...ratioCells(lanes)]),
      ),
    ),
    method(results),
  ])}\n`;
}

function ratioCell(pair: Pair): string {
  const ratio = ratioOf(...pair);
  return `**${formatRatio(ratio.median)}** ${formatSpread(ratio)}`;
}

function ratioCells(lanes: readonly Lane[]): string[] {
  const peerCells = [usual(lanes), best(lanes)].flatMap((pair) => [pair[1].name, ratioCell(pair)]);
  return [formatNumber(median(lanes[0].times)), ...peerCells];
}

function settingsSection(rows: readonly Row[]): string {
  return section(
    'Other engines, cold runs and mixed types',
    'A cold run is the first one in a new process, before the engine has optimised anything. For mixed types, our process first uses every class with every element type, as a large program might. Both are on Node 26.',
    table(
      [
        'Job',
        'Chromium, usual>',
        'Chromium, best>',
        'Node 20, usual>',
        'Node 20, best>',
        'Cold, best>',
        'Mixed, best>',
      ],
      rows.map(({ title, node26, chromium, node20, cold }) => [
        title,
        usualPeer(chromium) ? ratioCell(usual(chromium)) : 'it needs Node',
        ...[best(chromium), usual(node20), best(node20), best(cold), mixed(node26)].map(ratioCell),
      ]),
    ),
  );
}

function lossSection(rows: readonly Row[]): string {
  const cells = rows.flatMap((row) => {
    const pairs = Object.entries({
      'Node 26': best(row.node26),
      Chromium: best(row.chromium),
      'Node 20': best(row.node20),
    });
    const losses = pairs.filter(([, pair]) => ratioOf(...pair).median < 1);
    if (losses.length === 0) return [];
    const where = losses.length === pairs.length ? 'everywhere' : losses.map(([label]) => label).join(', ');
    const winners = [...new Set(losses.map(([, [, peer]]) => peer.name))].join(' or ');
    return [[row.title, where, row.advice ?? `Use ${winners} there.`]];
  });
  return section(
    'Where we lose',
    'These are the jobs in which some peer was faster on a warm engine. The table above shows the losses in cold runs and with mixed types: for a job that runs once and takes a few milliseconds, plain JavaScript is the better choice. Where the best peer is hand-written, its source is in [bench/workloads/](../bench/workloads/).',
    table(['Job', 'Where', 'Advice'], cells),
  );
}

function costSection({ costs }: Results): string {
  const memory = costs.flatMap(({ title, value, reserved, peers = [] }) =>
    reserved === undefined
      ? []
      : [
          [
            title,
            formatNumber(value),
            formatNumber(reserved),
            peers.map((peer) => `${peer.name}: ${formatNumber(peer.value)}`).join('; '),
          ],
        ],
  );
  const others = costs.filter(({ reserved }) => reserved === undefined);
  return section(
    'Memory, start-up and bundle size',
    'Memory is in bytes for each of a million entries, added one by one. "Used" is what the container holds. "Reserved" also counts the blocks that it freed while growing, which other containers can reuse.',
    paragraphs([
      table(['Container', 'Used>', 'Reserved>', 'Peers'], memory),
      'Start-up is the median of new Node processes. A bundle is minified by esbuild and includes its WebAssembly.',
      table(
        ['Cost', 'Ours>'],
        others.map(({ title, value, unit, peers = [] }) => [
          title,
          [
            `${formatNumber(value)} ${unit}`,
            ...peers.map((peer) => `(${peer.name}: ${formatNumber(peer.value)})`),
          ].join(' '),
        ]),
      ),
    ]),
  );
}
