import { bestPeer, formatRatio, formatSize, ratioOf } from '../../bench/figures.js';
import { emptyLanes, entriesOf, type Lane } from '../../bench/race.js';
import type { Workload } from '../../bench/workload.js';
import { FAMILIES, workloadNamed } from '../../bench/workloads/index.js';
import { isCancellation } from '../asked-worker.js';
import { codeBlock } from '../code-block.js';
import { byId, element, options } from '../dom.js';
import { bars } from './bars.js';
import { ROUNDS, raceInWorkers } from './run.js';
import type { WithSources } from './sources/plugin.js';

const SIZES = [1e3, 1e5, 1e6, 1e7];
const FIRST_CHOICE = { id: 'text-rows', size: 1e6 };
const FILES = import.meta.glob<string>('../../bench/workloads/*.ts', {
  query: '?raw',
  import: 'default',
  eager: true,
});

const workloadField = byId<HTMLSelectElement>('race-workload');
const sizeField = byId<HTMLSelectElement>('race-size');
const progress = byId<HTMLProgressElement>('race-progress');
const cancelButton = byId<HTMLButtonElement>('race-cancel');
let current: AbortController | undefined;

export function startRace(): void {
  for (const [label, workloads] of Object.entries(FAMILIES)) {
    const choices = options(workloads.map(({ id, title }) => [id, plain(title)]));
    workloadField.append(Object.assign(element('optgroup', '', ...choices), { label }));
  }
  sizeField.append(...options(SIZES.map((size) => [`${size}`, formatSize(size)])));
  workloadField.value = FIRST_CHOICE.id;
  sizeField.value = `${FIRST_CHOICE.size}`;
  byId('race-form').addEventListener('input', () => {
    cancel();
    showChoice();
  });
  byId('race-form').addEventListener('submit', (event) => {
    event.preventDefault();
    runAll([workloadNamed(workloadField.value)]);
  });
  byId('race-tour').onclick = () => runAll(Object.values(FAMILIES).flatMap((family) => family.slice(0, 1)));
  cancelButton.onclick = () => {
    cancel();
    showChoice();
    showVerdict('Cancelled.');
  };
  showChoice();
}

function showChoice(): void {
  const workload = workloadNamed(workloadField.value) as Workload & WithSources;
  const { ours, peers, sources, maxSize = Infinity } = workload;
  for (const option of sizeField.options) option.disabled = Number(option.value) > maxSize;
  if (Number(sizeField.value) > maxSize) sizeField.value = `${SIZES.findLast((size) => size <= maxSize)}`;
  byId('race-code').replaceChildren(
    codeBlock(`Ours: ${ours.name}`, sources.ours),
    codeBlock(`The peers: ${peers.map(({ name }) => name).join(' · ')}`, sources.peers),
  );
  const files = Object.entries(FILES).filter(([path]) => path.includes(`/workloads/${sources.file}`));
  byId('race-files').replaceChildren(
    ...files.map(([path, text]) => codeBlock(path.replace('../../', ''), text)),
  );
  byId('race-bars').replaceChildren(...bars(emptyLanes(entriesOf(workload, Number(sizeField.value)))));
  showVerdict('Press Run to time it here.', '', 'Only run() is timed. Shorter bars are better.');
}

async function runAll(workloads: readonly Workload[]): Promise<void> {
  cancel();
  current = new AbortController();
  const { signal } = current;
  cancelButton.disabled = false;
  try {
    for (const workload of workloads) await runOne(workload, signal);
  } catch (error) {
    if (isCancellation(error)) return;
    showVerdict('The race failed.', 'error', (error as Error).message);
  }
  cancel();
}

async function runOne(workload: Workload, signal: AbortSignal): Promise<void> {
  workloadField.value = workload.id;
  showChoice();
  showVerdict(`Racing: ${plain(workload.title)}`, '', 'Making the data…');
  progress.removeAttribute('value');
  const size = Number(sizeField.value);
  const lanes = await raceInWorkers(workload, size, signal, (soFar, share, running) => {
    progress.value = share;
    byId('race-note').textContent = 'The contenders are taking turns…';
    byId('race-bars').replaceChildren(...bars(soFar, running));
  });
  byId('race-bars').replaceChildren(...bars(lanes));
  showOutcome(workload, size, lanes);
}

function showOutcome({ title, advice }: Workload, size: number, lanes: readonly Lane[]): void {
  const peer = bestPeer(lanes);
  const ratio = ratioOf(lanes[0], peer).median;
  const won = ratio >= 1;
  const [style, margin] = won
    ? ['win', `${formatRatio(ratio)} as fast`]
    : ['loss', `${formatRatio(1 / ratio)} as slow`];
  const notes = [
    `✓ All ${lanes.length} results agree.`,
    `Times are medians of ${ROUNDS} rounds, after a warm-up.`,
    !won && advice && `Our advice: ${plain(advice)}`,
  ];
  showVerdict(`${margin} as ${peer.name}`, style, notes.filter(Boolean).join(' '));
  byId('race-scores').hidden = false;
  byId('race-score-rows').append(
    element(
      'tr',
      '',
      element('td', '', plain(title)),
      element('td', 'number', formatSize(size)),
      element('td', `number ${style}`, element('b', '', margin)),
    ),
  );
}

function showVerdict(text: string, style = '', note = ''): void {
  byId('race-verdict').replaceChildren(element('span', style, text));
  byId('race-note').textContent = note;
}

/** Ends the race, if there is one, and makes the controls ready for the next. */
function cancel(): void {
  current?.abort();
  progress.value = 0;
  if (document.activeElement === cancelButton) byId('race-run').focus();
  cancelButton.disabled = true;
}

function plain(markdown: string): string {
  return markdown.replaceAll('`', '');
}
