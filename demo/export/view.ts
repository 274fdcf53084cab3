import { formatSize } from '../../bench/figures.js';
import { AskedWorker, isCancellation } from '../asked-worker.js';
import { bars, verdict } from '../bars.js';
import { codeBlock } from '../code-block.js';
import { byId, counted, options, showStatus } from '../dom.js';
import { download, onFile, withoutExtension } from '../files.js';
import { METHOD } from '../timing.js';
import type { Reply, Request } from './jobs.js';
import oursSource from './ours.ts?raw';
import plainSource from './plain.ts?raw';

const SIZES = [1e3, 1e5, 1e6];

const placeField = byId<HTMLSelectElement>('export-place');
let worker: AskedWorker<Request, Reply> | undefined;

export function startExport(): void {
  const size = byId<HTMLSelectElement>('export-size');
  size.append(...options(SIZES.map((rows) => [`${rows}`, formatSize(rows)])));
  size.value = `${1e5}`;
  byId('export-code').append(codeBlock('wasm-collections', oursSource), codeBlock('Plain JS', plainSource));
  // It scrolls, so a keyboard must reach it.
  byId('export-preview').tabIndex = 0;
  byId('export-form').onsubmit = (event) => {
    event.preventDefault();
    showChoices([]);
    exportRows('Orders', Number(size.value));
  };
  onFile('export', (file) => {
    showChoices([]);
    placeField.onchange = () => exportRows(file.name, { file, choice: placeField.selectedIndex });
    exportRows(file.name, { file, choice: 0 });
  });
}

async function exportRows(name: string, request: Request): Promise<void> {
  worker?.close();
  worker = new AskedWorker(new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }));
  byId('export-result').hidden = true;
  byId('export-progress').hidden = false;
  showStatus('export', name, 'Exporting and timing…');
  try {
    showResult(name, await worker.ask(request));
  } catch (error) {
    if (isCancellation(error)) return;
    showStatus('export', name, (error as Error).message, 'error');
  }
  byId('export-progress').hidden = true;
  worker.close();
}

function showChoices(labels: readonly string[]): void {
  placeField.replaceChildren(...options(labels.map((label) => [label, label])));
  byId('export-place-field').hidden = labels.length === 0;
}

function showResult(name: string, { found, outcome }: Reply): void {
  if (found && placeField.length === 0) showChoices(found.choices);
  if (typeof outcome === 'string') throw new Error(outcome);
  const { rowCount, columnCount, lanes, csv, preview } = outcome;
  const facts = [found?.format, counted(rowCount, 'row'), counted(columnCount, 'column')].filter(Boolean);
  showStatus('export', name, `${facts.join(', ')}${found?.place ? `, from ${found.place}` : ''}.`);
  byId('export-verdict').replaceChildren(...verdict(lanes));
  byId('export-bars').replaceChildren(...bars(lanes));
  byId('export-note').textContent =
    `✓ Both wrote the same ${counted(csv.size, 'byte')}. Only the writing is timed. ${METHOD}`;
  byId('export-preview').textContent = preview;
  byId('export-download').onclick = () => download(`${withoutExtension(name)}.csv`, csv);
  byId('export-result').hidden = false;
}
