// Draws what the worker found.
import { formatNumber } from '../../bench/figures.js';
import { bars, verdict } from '../bars.js';
import { byId, counted, element, showStatus } from '../dom.js';
import { download, withoutExtension } from '../files.js';
import { METHOD } from '../timing.js';
import type { Comparison } from './comparison.js';
import type { Query } from './query.js';
import type { Totals } from './totals.js';

const LONGEST_SHOWN_NAME = 200;

export function clearResults(): void {
  byId('group-result').hidden = true;
  for (const part of ['verdict', 'bars', 'note']) byId(`group-${part}`).replaceChildren();
}

export function showTotals(file: File, { by, sum }: Query, totals: Totals): void {
  const { groupCount, top, milliseconds, csv } = totals;
  const facts = `${counted(groupCount, 'group')} from ${sizeText(file.size)}`;
  showStatus('group', file.name, `${facts}, in ${formatNumber(milliseconds)} ms.`);
  const highest = groupCount > top.length ? `: the highest ${top.length}` : '';
  byId('group-heading').textContent = `${sum === undefined ? 'Rows' : `Sum of ${sum}`} by ${by}${highest}`;
  byId('group-rows').replaceChildren(...groupBars(top));
  const sumRules =
    sum === undefined ? '' : 'An empty cell counts as 0, and the download has every digit of each sum. ';
  byId('group-rules').textContent =
    `${sumRules}In the download, a name that could run as a formula gets an apostrophe.`;
  byId('group-download').onclick = () => download(`${withoutExtension(file.name)}-groups.csv`, csv);
  byId('group-result').hidden = false;
}

export function showComparison(file: File, comparison: Comparison): void {
  if (!comparison.lanes) {
    byId('group-note').textContent = `${comparison.reason}, so the two sides were not timed.`;
    return;
  }
  const { lanes, timedBytes } = comparison;
  const part = timedBytes < file.size ? `the first ${sizeText(timedBytes)}` : 'the whole file';
  byId('group-verdict').replaceChildren(...verdict(lanes));
  byId('group-bars').replaceChildren(...bars(lanes));
  byId('group-note').textContent = `✓ Both give the same totals. Timed: ${part}, from memory. ${METHOD}`;
}

function groupBars(top: Totals['top']): HTMLElement[] {
  const lengths = top.map(([, total]) => (Number.isFinite(total) ? Math.abs(total) : 0));
  const longest = Math.max(...lengths);
  const digits = top.every(([, total]) => Number.isInteger(total)) ? 0 : 2;
  return top.map(([group, total], index) => {
    const text = group.slice(0, LONGEST_SHOWN_NAME);
    const name = text === '' ? element('bdi', 'name note', '(empty)') : element('bdi', 'name', text);
    name.title = text;
    const bar = element('div', total < 0 ? 'length negative' : 'length');
    bar.style.width = `${longest && 100 * (lengths[index] / longest)}%`;
    return element('li', '', name, bar, element('span', 'number', totalText(total, digits)));
  });
}

function totalText(total: number, digits: number): string {
  const size = Math.abs(total);
  if (size >= 1e15 || (size > 0 && size < 0.01)) return total.toExponential(2);
  return total.toLocaleString('en-US', { minimumFractionDigits: digits, maximumFractionDigits: digits });
}

function sizeText(bytes: number): string {
  return bytes < 1e5 ? counted(bytes, 'byte') : `${formatNumber(bytes / 1e6)} MB`;
}
