import { formatSize } from '../../bench/figures.js';
import { AskedWorker, isCancellation, type Progress } from '../asked-worker.js';
import { codeBlock } from '../code-block.js';
import { byId, options, showStatus } from '../dom.js';
import { onFile } from '../files.js';
import { chosenQuery, clearColumns, hasColumns, readingOptions, showColumns } from './controls.js';
import type { Replies, Reply, Request } from './jobs.js';
import oursSource from './ours.ts?raw';
import plainSource from './plain.ts?raw';
import { clearResults, showComparison, showTotals } from './results.js';

const MADE_NAME = 'sales.csv';
const SIZES = [
  [1e5, 6],
  [1e6, 60],
  [5e6, 300],
];

const button = (name: string): HTMLButtonElement => byId(`group-${name}`);
let file: File | undefined;
let worker: AskedWorker<Request, Reply> | undefined;

export function startGroup(): void {
  const size = byId<HTMLSelectElement>('group-size');
  size.append(...options(SIZES.map(([rows, mb]) => [`${rows}`, `${formatSize(rows)} rows, about ${mb} MB`])));
  size.value = `${1e6}`;
  byId('group-code').append(
    codeBlock('wasm-collections', oursSource),
    codeBlock('uDSV and Map', plainSource),
  );
  onFile('group', (chosen) => run(chosen.name, () => open(chosen)));
  for (const form of byId('group').querySelectorAll('form'))
    form.onsubmit = (event) => event.preventDefault();
  button('make').onclick = () => run(MADE_NAME, () => make(Number(size.value)));
  button('run').onclick = () => runAgain(!hasColumns());
  button('cancel').onclick = cancel;
  byId('group-form').onchange = () => runAgain(false);
  byId('group-options-form').onchange = () => runAgain(true);
}

/** Ends the job that is running, and starts `steps` with a new worker. */
async function run(name: string, steps: () => Promise<void>): Promise<void> {
  worker?.close();
  worker = new AskedWorker(new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }));
  clearResults();
  showStatus('group', name, 'Working…');
  showProgress({ doing: 'Starting' });
  button('cancel').disabled = false;
  try {
    await steps();
  } catch (error) {
    if (isCancellation(error)) return;
    const { message } = error as Error;
    showStatus('group', name, message, 'error');
    // The reader's message names the option that settles it.
    if (/\b(delimiter|decimal|encoding|skipLines)\b/.test(message))
      byId<HTMLDetailsElement>('group-options').open = true;
  }
  stop();
}

function runAgain(readsHeader: boolean): void {
  const current = file;
  if (current) run(current.name, () => (readsHeader ? readAndGroup(current) : group(current)));
}

async function make(rowCount: number): Promise<void> {
  forgetFile();
  await open(new File([await ask({ job: 'make', rowCount })], MADE_NAME));
}

function open(chosen: File): Promise<void> {
  forgetFile();
  file = chosen;
  return readAndGroup(chosen);
}

/** The options go too: the last file's encoding would garble the next one in silence. */
function forgetFile(): void {
  file = undefined;
  clearColumns();
  byId<HTMLFormElement>('group-options-form').reset();
}

async function readAndGroup(current: File): Promise<void> {
  showColumns(await ask({ job: 'columns', file: current, options: readingOptions() }));
  await group(current);
}

async function group(current: File): Promise<void> {
  const query = chosenQuery();
  showTotals(current, query, await ask({ job: 'totals', file: current, query }));
  showComparison(current, await ask({ job: 'compare', file: current, query }));
}

async function ask<Job extends Request['job']>(request: Request & { job: Job }): Promise<Replies[Job]> {
  return (await worker?.ask(request, showProgress)) as Replies[Job];
}

function showProgress({ doing, share }: Progress): void {
  const bar = byId<HTMLProgressElement>('group-progress');
  byId('group-doing').textContent = `${doing}…`;
  if (share) bar.value = share;
  else bar.removeAttribute('value');
  byId('group-working').hidden = false;
}

function cancel(): void {
  if (byId('group-result').hidden) showStatus('group', file?.name ?? MADE_NAME, 'Cancelled.');
  else byId('group-note').textContent = 'The timing was cancelled.';
  stop();
}

function stop(): void {
  worker?.close();
  byId('group-working').hidden = true;
  button('run').disabled = !file;
  // A disabled button would drop the keyboard's focus.
  if (document.activeElement === button('cancel')) button(file ? 'run' : 'make').focus();
  button('cancel').disabled = true;
}
