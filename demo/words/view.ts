import { formatNumber, formatSize } from '../../bench/figures.js';
import { AskedWorker, isCancellation } from '../asked-worker.js';
import { codeBlock } from '../code-block.js';
import { byId, element, onEdit } from '../dom.js';
import type { Replies, Reply, Request } from './jobs.js';
import sample from './sample.txt?raw';
import type { Query, Splitting } from './word-index.js';
import source from './word-index.ts?raw';

const LONGEST_SHOWN_WORD = 200;

const field = (name: string): HTMLInputElement => byId(`words-${name}`);
let file: File | undefined;
let worker: AskedWorker<Request, Reply> | undefined;

export function startWords(): void {
  byId('words-code').append(codeBlock('demo/words/word-index.ts', source));
  byId('words-choose').onclick = () => field('file').click();
  byId('words-sample').onclick = () => count(new File([sample], 'sample.txt'));
  byId('words-download').onclick = () => reportingErrors(download);
  field('file').onchange = () => {
    count(field('file').files?.[0]);
    // Choosing the same file again, once it is saved anew, must count as a change.
    field('file').value = '';
  };
  onEdit(byId('words-form'), ({ target }) => {
    showMode();
    if (target === field('split')) count(file);
    else if (!byId('words-result').hidden) reportingErrors(search);
  });
  showMode();
  acceptDrops();
}

/** Anywhere on the page, since a browser leaves the page for a file that is dropped beside the target. */
function acceptDrops(): void {
  for (const type of ['dragover', 'dragleave', 'drop'] as const) {
    document.addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      document.body.classList.toggle('dragging', type === 'dragover');
      if (type !== 'drop') return;
      byId('words').scrollIntoView();
      count(event.dataTransfer.files[0]);
    });
  }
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
  showStatus('Counting…');
  reportingErrors(async () => {
    const splitting = field('split').value as Splitting;
    const { encoding, total, distinct, milliseconds } = await ask({ job: 'count', file: chosen, splitting });
    if (total === 0) return showStatus('It has no words.');
    const time = `split, counted and sorted in ${formatNumber(milliseconds)} ms, start-up included`;
    showStatus(`${encoding}, ${words(total)}, ${formatSize(distinct)} different; ${time}.`);
    byId('words-result').hidden = false;
    await search();
  });
}

async function search(): Promise<void> {
  const { matches, rows } = await ask({ job: 'search', query: query() });
  const shown = matches > rows.length ? ` The first ${rows.length} are shown; the CSV has all.` : '';
  byId('words-matches').textContent = `${words(matches)} found.${shown}`;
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

async function download(): Promise<void> {
  const href = URL.createObjectURL(await ask({ job: 'csv', query: query() }));
  Object.assign(element('a', ''), { href, download: 'word-counts.csv' }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function query(): Query {
  const from = field('from').value;
  const through = field('mode').value === 'range' ? field('to').value : from;
  return { from, through, order: field('order').value as Query['order'] };
}

async function ask<Job extends Request['job']>(request: Request & { job: Job }): Promise<Replies[Job]> {
  const reply = await worker?.ask(request);
  if (reply instanceof Error) throw reply;
  return reply as Replies[Job];
}

function reportingErrors(step: () => Promise<void>): void {
  step().catch((error: Error) => isCancellation(error) || showStatus(error.message, 'error'));
}

function showStatus(text: string, style = ''): void {
  byId('words-status').replaceChildren(element('span', style, element('b', '', `${file?.name}: `), text));
}

function words(count: number): string {
  return `${formatSize(count)} ${count === 1 ? 'word' : 'words'}`;
}
