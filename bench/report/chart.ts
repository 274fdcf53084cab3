// docs/benchmarks.svg: the main pass, as bars that start at 1x on a logarithmic axis.
import escapeHtml from 'escape-html';
import { formatRatio, ratioOf } from '../figures.js';
import { PASSES } from '../passes.js';
import type { Results } from '../results.js';
import type { Families } from './page.js';

interface Bar {
  readonly title: string;
  readonly ratio: number;
  readonly target?: number;
}

const WIDTH = 960;
const MARGIN = 20;
const ROW = 22;
const TOP = 84;
const PLOT = { left: 560, right: 880 };
const LONGEST_LABEL = 80;

// The chart brings its own background, so it is legible even where the page's theme is not the system's.
const STYLE = `
  svg { font: 13px system-ui, sans-serif }
  .paper { fill: #fff } text { fill: #1f2328 } .quiet { fill: #59636e } .strong { font-weight: 600 }
  .grid { stroke: #e1e5ea } .even, .target { stroke: #1f2328 } .target { stroke-width: 2 }
  .win { fill: #3b82e0 } .loss { fill: #e0762b }
  @media (prefers-color-scheme: dark) {
    .paper { fill: #0d1117 } text { fill: #e6edf3 } .quiet { fill: #9ba5b0 }
    .grid { stroke: #2a313a } .even, .target { stroke: #e6edf3 }
  }
`;

export function benchmarkChart(families: Families, results: Results): string {
  const rows = Object.entries(families).flatMap(([family, workloads]): (string | Bar)[] => {
    const bars = workloads
      .map(({ id, title, target }) => ({
        title,
        target,
        ratio: ratioOf(results.race(id, PASSES.main)?.lanes ?? []),
      }))
      .filter(({ ratio }) => Number.isFinite(ratio));
    return bars.length > 0 ? [family, ...bars] : [];
  });
  const powers = rows
    .flatMap((row) => (typeof row === 'string' ? [] : [row.ratio, row.target ?? 1]))
    .map(Math.log2);
  const lowest = Math.floor(Math.min(-1, ...powers));
  const highest = Math.ceil(Math.max(1, ...powers));
  const xOf = (ratio: number): number =>
    Math.round(PLOT.left + ((Math.log2(ratio) - lowest) / (highest - lowest)) * (PLOT.right - PLOT.left));
  const bottom = TOP + rows.length * ROW;
  const ticks = Array.from({ length: highest - lowest + 1 }, (_, index) => 2 ** (lowest + index));
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${bottom + MARGIN}" width="${WIDTH}" role="img">`,
    '<title>Speed beside the fastest JavaScript peer</title>',
    `<style>${STYLE}</style>`,
    '<rect class="paper" width="100%" height="100%" rx="8"/>',
    text(MARGIN, 28, 'Times as fast as the fastest JavaScript peer, at a million operations', 'strong'),
    text(MARGIN, 47, 'Logarithmic scale. Left of 1x, the peer wins. A tick marks the target.', 'quiet'),
    ...ticks.flatMap((tick) => [
      line(xOf(tick), TOP, bottom, tick === 1 ? 'even' : 'grid'),
      text(xOf(tick), TOP - 8, tick < 1 ? `1/${1 / tick}` : `${tick}x`, 'quiet', 'middle'),
    ]),
    ...rows.flatMap((row, index) => {
      const y = TOP + index * ROW;
      return typeof row === 'string' ? text(MARGIN, y + 16, row, 'strong') : bar(row, y, xOf);
    }),
    '</svg>\n',
  ].join('\n');
}

function bar({ title, ratio, target }: Bar, y: number, xOf: (ratio: number) => number): string[] {
  const [from, to] = [xOf(Math.min(1, ratio)), xOf(Math.max(1, ratio))];
  const plain = title.replaceAll('`', '');
  const label = plain.length > LONGEST_LABEL ? `${plain.slice(0, LONGEST_LABEL - 1)}…` : plain;
  return [
    text(MARGIN + 12, y + 16, label, 'label'),
    `<rect class="${ratio < 1 ? 'loss' : 'win'}" x="${from}" y="${y + 5}" width="${Math.max(to - from, 1)}" height="13"/>`,
    ...(target ? [line(xOf(target), y + 3, y + 20, 'target')] : []),
    text(WIDTH - MARGIN, y + 16, formatRatio(ratio), 'strong', 'end'),
  ];
}

function text(x: number, y: number, content: string, style: string, anchor = 'start'): string {
  return `<text class="${style}" x="${x}" y="${y}" text-anchor="${anchor}">${escapeHtml(content)}</text>`;
}

function line(x: number, top: number, bottom: number, style: string): string {
  return `<line class="${style}" x1="${x}" x2="${x}" y1="${top}" y2="${bottom}"/>`;
}
