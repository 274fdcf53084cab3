import { formatSize } from '../../bench/figures.js';
import { type Entry, emptyLanes, type Lane, type Reply, type Request, race } from '../../bench/race.js';
import { AskedWorker, isCancellation } from '../asked-worker.js';
import { bars, ROLES, verdict } from '../bars.js';
import { codeBlock } from '../code-block.js';
import { byId, element, options } from '../dom.js';
import { METHOD, ROUNDS, shareDone } from '../timing.js';
import { entriesOf, fileOf, JOBS } from './jobs.js';

const SIZES = [1e3, 1e5, 1e6];
const SOURCES = import.meta.glob<string>(
  ['./sides/*.ts', '../../bench/workloads/{csv,rows,sequence,tree}-peers.ts'],
  { query: '?raw', import: 'default', eager: true },
);

const jobField = byId<HTMLSelectElement>('race-job');
const sizeField = byId<HTMLSelectElement>('race-size');
const progress = byId<HTMLProgressElement>('race-progress');
const cancelButton = byId<HTMLButtonElement>('race-cancel');
const workers: AskedWorker<Request, Reply>[] = [];

const chosenEntries = (): Entry[] => entriesOf(jobField.value, Number(sizeField.value));

export function startRace(): void {
  jobField.append(...options(Object.entries(JOBS).map(([id, { title }]) => [id, title])));
  sizeField.append(...options(SIZES.map((size) => [`${size}`, ''])));
  sizeField.value = `${1e5}`;
  byId('race-form').oninput = showChoice;
  byId('race-form').onsubmit = (event) => {
    event.preventDefault();
    run();
  };
  cancelButton.onclick = () => {
    showChoice();
    showVerdict(['Cancelled.']);
  };
  showChoice();
}

function showChoice(): void {
  stop();
  const { unit, helper } = JOBS[jobField.value];
  const entries = chosenEntries();
  for (const option of sizeField.options) option.text = `${formatSize(Number(option.value))} ${unit}`;
  byId('race-code').replaceChildren(
    ...entries.map((entry) => codeBlock(`${entry.name}: ${ROLES[entry.role]}`, SOURCES[fileOf(entry)])),
  );
  const path = `bench/workloads/${helper}.ts`;
  byId('race-helper').hidden = !helper;
  if (helper) byId('race-helper-code').replaceChildren(codeBlock(path, SOURCES[`../../${path}`]));
  byId('race-bars').replaceChildren(...bars(emptyLanes(entries)));
  showVerdict(['Press Run to time it here.'], 'Shorter bars are better.');
}

async function run(): Promise<void> {
  showChoice();
  showVerdict(['Racing…'], 'Making the data…');
  cancelButton.disabled = false;
  progress.removeAttribute('value');
  try {
    showOutcome(
      await race({ entries: chosenEntries(), rounds: ROUNDS, start: startWorker, onTurn: showTurn }),
    );
  } catch (error) {
    if (isCancellation(error)) return;
    showVerdict([element('span', 'error', 'The race failed.')], (error as Error).message);
  }
  stop();
}

function startWorker(): AskedWorker<Request, Reply> {
  const worker = new AskedWorker<Request, Reply>(
    new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }),
  );
  workers.push(worker);
  return worker;
}

function showTurn(lanes: readonly Lane[], running: Lane, round: number): void {
  progress.value = shareDone(lanes, running, round);
  byId('race-note').textContent = round === 0 ? 'Warming up…' : `Round ${round} of ${ROUNDS}…`;
  byId('race-bars').replaceChildren(...bars(lanes, running));
}

function showOutcome(lanes: readonly Lane[]): void {
  const lines = verdict(lanes);
  const lost = lines.some(({ className }) => className === 'loss');
  const advice = (lost && JOBS[jobField.value].advice) || '';
  byId('race-bars').replaceChildren(...bars(lanes));
  showVerdict(lines, `${advice} ✓ All ${lanes.length} results agree. ${METHOD}`);
}

function showVerdict(lines: readonly (Node | string)[], note = ''): void {
  byId('race-verdict').replaceChildren(...lines);
  byId('race-note').textContent = note;
}

/** Ends the race, if there is one, and makes the controls ready for the next. */
function stop(): void {
  for (const worker of workers.splice(0)) worker.close();
  progress.value = 0;
  if (document.activeElement === cancelButton) byId('race-run').focus();
  cancelButton.disabled = true;
}
