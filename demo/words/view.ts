import { formatSize } from '../../bench/figures.js';
import { AskedWorker, isCancellation } from '../asked-worker.js';
import { bars, verdict } from '../bars.js';
import { codeBlock } from '../code-block.js';
import { byId, counted, element, onEdit, showStatus } from '../dom.js';
import { download, onFile } from '../files.js';
import { METHOD } from '../timing.js';
import type { Replies, Reply, Request } from './jobs.js';
import oursSource from './ours.ts?raw';
import plainSource from './plain.ts?raw';
import sample from './sample.txt?raw';
import type { Query, Splitting } from './word-index.js';
import indexSource from './word-index.ts?raw';

const LONGEST_SHOWN_WORD = 200;
const FIRST_ROWS = 40;
/** Each press of "Show more" adds this many. */
const MORE_ROWS = 200;

const field = (name: string): HTMLInputElement => byId(`words-${name}`);
let file: File | undefined;
let worker: AskedWorker<Request, Reply> | undefined;

export function startWords(): void {
  byId('words-code').append(codeBlock('wasm-collections', oursSource), codeBlock('Plain JS', plainSource));
  byId('words-index-code').append(codeBlock('Then, not timed: spelling, search and the CSV', indexSource));
  byId('words-sample').onclick = () => count(new File([sample], 'sample.txt'));
  byId('words-download').onclick = () =>
    reportingErrors(async () => download('word-counts.csv', await ask({ job: 'csv', query: query() })));
  byId('words-more').onclick = () => reportingErrors(showMore);
  onFile('words', count);
  onEdit(byId('words-form'), ({ target }) => {
    showMode();
    if (target === field('split')) count(file);
    else if (!byId('words-result').hidden) reportingErrors(search);
  });
  showMode();
}

function showMode(): void {
  const isRange = field('mode').value === 'range';
  byId('words-to-field').hidden = !isRange;
  byId('words-from-label').textContent = isRange ? 'From' : 'Starts with';
}

function count(chosen: File | undefined): void {
  if (!chosen) return;
  file = chosen;
  worker?.close();
  worker = new AskedWorker(new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }));
  byId('words-result').hidden = true;
  report('Counting…');
  reportingErrors(async () => {
    const splitting = field('split').value as Splitting;
    const { encoding, total, distinct, lanes, timedBytes } = await ask({
      job: 'count',
      file: chosen,
      splitting,
    });
    if (total === 0) return report('It has no words.');
    report(`${encoding}, ${counted(total, 'word')}, ${formatSize(distinct)} different.`);
    byId('words-verdict').replaceChildren(...verdict(lanes));
    byId('words-bars').replaceChildren(...bars(lanes));
    byId('words-note').textContent =
      `✓ Both give the same counts. Timed: splitting the first ${formatSize(timedBytes)} bytes at white space, and counting the parts. ${METHOD}`;
    byId('words-result').hidden = false;
    await search();
  });
}

async function showMore(): Promise<void> {
  const list = byId('words-rows');
  await search(list.childElementCount + MORE_ROWS);
  // A hidden button would drop the keyboard's focus.
  if (byId('words-more').hidden) list.focus({ preventScroll: true });
}

async function search(limit = FIRST_ROWS): Promise<void> {
  const { matches, rows } = await ask({ job: 'search', query: query(), limit });
  const hasMore = matches > rows.length;
  const shown = hasMore ? ` The first ${formatSize(rows.length)} are shown; the CSV has all.` : '';
  byId('words-more').hidden = !hasMore;
  byId('words-matches').textContent = `${counted(matches, 'word')} found.${shown}`;
  const highest = Math.max(...rows.map(([, count]) => count));
  byId('words-rows').replaceChildren(
    ...rows.map(([word, count]) => {
      const text = word.slice(0, LONGEST_SHOWN_WORD);
      const row = element('li', '', element('bdi', '', text), element('span', 'number', formatSize(count)));
      row.title = text;
      row.style.setProperty('--share', `${(100 * count) / highest}%`);
      return row;
    }),
  );
}

function query(): Query {
  const from = field('from').value;
  const through = field('mode').value === 'range' ? field('to').value : from;
  return { from, through, order: field('order').value as Query['order'] };
}

async function ask<Job extends Request['job']>(request: Request & { job: Job }): Promise<Replies[Job]> {
  return (await worker?.ask(request)) as Replies[Job];
}

function reportingErrors(step: () => Promise<void>): void {
  step().catch((error: Error) => isCancellation(error) || report(error.message, 'error'));
}

function report(text: string, style = ''): void {
  showStatus('words', file?.name ?? '', text, style);
}
