// docs/benchmarks.md
import {
  coldTime,
  fastestPeer,
  formatNumber,
  formatRatio,
  formatSize,
  formatSpread,
  ratioOf,
  typicalTime,
} from '../figures.js';
import { PASSES, type PassName } from '../passes.js';
import type { Lane } from '../race.js';
import type { Results } from '../results.js';
import type { Workload } from '../workload.js';
import { bullets, type Cell, paragraphs, section, table } from './markdown.js';
import { method } from './method.js';

export type Families = Readonly<Record<string, readonly Workload[]>>;

/** A setting as the tables show it. */
interface Column {
  readonly label: string;
  readonly pass: PassName;
  readonly timeOf?: (lane: Lane) => number;
}

const MAIN: Column = { label: 'main', pass: 'main' };
const COLD: Column = { label: 'cold', pass: 'main', timeOf: coldTime };
const MIXED: Column = { label: 'mixed types', pass: 'mixed' };
const ENGINES: Column[] = [
  { label: 'Node 24', pass: 'node24' },
  { label: 'Chromium', pass: 'chromium' },
];
const SIZES = (['1e3', '1e5', 'main', '1e7'] as const).map(
  (pass): Column => ({ label: `size ${formatSize(PASSES[pass].size)}`, pass }),
);
const OTHER_SETTINGS = [COLD, MIXED, ...ENGINES, ...SIZES.filter(({ pass }) => pass !== 'main')];
const TIME_HEADER = ['Ours, ms>', 'Fastest peer', 'Its ms>', 'Ratio>', 'Target>'];

export function benchmarkPage(families: Families, results: Results): string {
  const workloads = Object.values(families).flat();
  return `${paragraphs([
    '<!-- Written by `make bench ARGS=--report` from benchmarks.json. Do not edit. -->',
    '# Benchmarks',
    'Each ratio is the time of the fastest other way to do the job, divided by ours: above 1x we are faster, below it slower. The [method](#method) and the machine are at the end.',
    '![Bar chart of the ratios in the first table](benchmarks.svg)',
    mainSection(workloads, results),
    lossSection(workloads, results),
    section(
      'Cold runs, mixed types and engines',
      'Cold is the first run in a new process: it includes starting the wasm module, growing its memory and unoptimised code. For mixed types, our process first uses every class with every element type, so that the engine cannot specialise shared methods for one. Ratios below 1x are bold; a dash is a job that was not run.',
      ratioTable(workloads, results, [MAIN, COLD, MIXED, ...ENGINES]),
    ),
    section(
      'Sizes',
      'The size is the number of operations. The largest compares one cold run of each side. A dash is a job that was not run: it has no target, or it would have taken too long.',
      ratioTable(workloads, results, SIZES),
    ),
    section('Runs that failed', '', failures(workloads, results)),
    costSection(results),
    nativeSection(results),
    peerSection(workloads, results),
    method(results),
  ])}\n`;
}

function mainSection(workloads: readonly Workload[], results: Results): string {
  const measured = workloads.flatMap((workload) => {
    const race = results.race(workload.id, PASSES.main);
    return race ? { ...workload, ...race } : [];
  });
  const aimed = measured.filter(({ target }) => target !== undefined);
  const met = aimed.filter(({ lanes, target = 0 }) => ratioOf(lanes) >= target);
  return section(
    'A million operations',
    `The main setting: ${measured[0]?.version}, warm. Times are medians, with the quickest and slowest run in brackets. ${met.length} of ${aimed.length} targets are met.`,
    table(
      ['Workload', ...TIME_HEADER],
      measured.map(({ title, lanes, target }) => [title, ...timeCells(lanes, target)]),
    ),
  );
}

function timeCells(lanes: readonly Lane[], target: number | undefined): Cell[] {
  const peer = fastestPeer(lanes);
  const ratio = ratioOf(lanes);
  const verdict = target && `${target}x${ratio >= target ? '' : ', missed'}`;
  return [timeCell(lanes[0]), peer?.name, peer && timeCell(peer), `**${formatRatio(ratio)}**`, verdict];
}

function timeCell(lane: Lane): string {
  return lane.failure ? 'failed' : `${formatNumber(typicalTime(lane))} (${formatSpread(lane)})`;
}

function lanesOf({ id }: Workload, results: Results, { pass }: Column): readonly Lane[] {
  return results.race(id, PASSES[pass])?.lanes ?? [];
}

function ratioTable(workloads: readonly Workload[], results: Results, columns: readonly Column[]): string {
  const rows = workloads.flatMap((workload) => {
    const ratios = columns.map((column) => ratioOf(lanesOf(workload, results, column), column.timeOf));
    const cells = ratios.map((ratio) => (ratio < 1 ? `**${formatRatio(ratio)}**` : formatRatio(ratio)));
    return ratios.every(Number.isNaN) ? [] : [[workload.title, ...cells]];
  });
  return table(
    ['Workload', ...columns.map(({ label }) => `${label[0].toUpperCase()}${label.slice(1)}>`)],
    rows,
  );
}

function lossSection(workloads: readonly Workload[], results: Results): string {
  const rows = workloads.flatMap((workload) => {
    const losses = [MAIN, ...OTHER_SETTINGS].flatMap((column) => {
      const lanes = lanesOf(workload, results, column);
      const ratio = ratioOf(lanes, column.timeOf);
      return ratio < 1
        ? { where: `${column.label} ${formatRatio(ratio)}`, winner: fastestPeer(lanes, column.timeOf)?.name }
        : [];
    });
    if (losses.length === 0) return [];
    const winners = [...new Set(losses.map(({ winner }) => winner))].join(' or ');
    const advice = workload.advice ?? `Use ${winners} there.`;
    return [[workload.title, losses.map(({ where }) => where).join('; '), winners, advice]];
  });
  return section(
    'Where we lose',
    'Every setting on this page in which a peer was faster, and what to use there.',
    table(['Workload', 'Setting and ratio', 'Faster there', 'Advice'], rows),
  );
}

function failures(workloads: readonly Workload[], results: Results): string {
  const columns = [MAIN, ...OTHER_SETTINGS].filter((column) => column !== COLD);
  return bullets(
    workloads.flatMap((workload) =>
      columns.flatMap((column) =>
        lanesOf(workload, results, column)
          .filter(({ failure }) => failure)
          .map(({ name, failure }) => `${workload.title}, ${column.label}, ${name}: \`${failure}\``),
      ),
    ),
  );
}

function costSection(results: Results): string {
  return section(
    'Memory, start-up and bundle size',
    'Memory is the growth of the JavaScript heap after collection, plus `memoryUsage().used`, for a million scattered keys set one by one. The reserved figure counts all wasm memory instead: blocks freed while growing are reused, but never returned to the system. Start-up is the median of new Node processes. The bundle is minified by esbuild and has its wasm inside.',
    table(
      ['Cost', 'Ours>', 'Target>', 'Peers', 'Note'],
      results
        .ofKind('cost')
        .map(({ title, unit, value, target, peers = [], note }) => [
          title,
          `**${formatNumber(value)} ${unit}**`,
          target && `${formatNumber(target)} or less${value <= target ? '' : ', missed'}`,
          peers.map((peer) => `${peer.name}: ${formatNumber(peer.value)}`).join('; '),
          note,
        ]),
    ),
  );
}

function nativeSection(results: Results): string {
  return section(
    'The generated C, built natively',
    'A million `int` elements or short pieces, at `-O2`, beside the C++ standard library. Every run is a new process. The source is [bench/native/rows.cpp](../bench/native/rows.cpp).',
    table(
      ['Job', ...TIME_HEADER],
      results.ofKind('native').map(({ title, lanes, target }) => [title, ...timeCells(lanes, target)]),
    ),
  );
}

function peerSection(workloads: readonly Workload[], results: Results): string {
  const rows = workloads.flatMap((workload) =>
    lanesOf(workload, results, MAIN).map((lane, index) => [
      index === 0 ? `\`${workload.id}\`` : '',
      lane.name,
      timeCell(lane),
      lane.warm.length,
      formatNumber(coldTime(lane)),
    ]),
  );
  return section(
    'Every contender',
    'The main setting in full, by the ids that the filter matches. Ours comes first.',
    table(['Id', 'Contender', 'Warm, ms>', 'Rounds>', 'Cold, ms>'], rows),
  );
}
