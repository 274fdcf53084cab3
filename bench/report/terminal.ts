import {
  bestPeer,
  formatNumber,
  formatRatio,
  formatSpread,
  median,
  ratioOf,
  suspectPeers,
  usualPeer,
} from '../figures.js';
import { type Lane, labelOf } from '../race.js';
import type { Cost } from '../results.js';
import type { Targets } from '../workload.js';

/** Replaces the last line of progress. A log file gets only results. */
export function showProgress(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text.slice(0, process.stderr.columns - 1)}`);
}

export function print(text: string): void {
  showProgress('');
  console.log(text);
}

/** Prints the message of an error, and makes the command fail in the end. */
export async function reportingFailure(step: () => unknown, prefix = ''): Promise<void> {
  try {
    await step();
  } catch (error) {
    showProgress('');
    console.error(prefix + (error as Error).message);
    process.exitCode = 1;
  }
}

/** Both ratios, then each contender's median time and how many times ours that is. */
export function printRace(
  label: string,
  lanes: readonly Lane[],
  { target, usualTarget }: Targets = {},
): void {
  const [ours] = lanes;
  const verdict = (kind: string, peer: Lane | undefined, least: number | undefined): string[] => {
    if (!peer) return [];
    const ratio = ratioOf(ours, peer).median;
    const aim = least ? ` (target ${formatNumber(least)}x${ratio < least ? ', MISSED' : ''})` : '';
    return [`${kind} ${formatRatio(ratio)}${aim}`];
  };
  const verdicts = [
    ...verdict('usual', usualPeer(lanes), usualTarget),
    ...verdict('best', bestPeer(lanes), target),
  ];
  print(`${label}: ${verdicts.join(', ')}  [at ${Math.round(process.uptime())} s]`);
  for (const lane of lanes) {
    const ratio = ratioOf(ours, lane);
    const comparison = lane === ours ? '' : `${formatRatio(ratio.median)} ${formatSpread(ratio)}`;
    print(`${formatNumber(median(lane.times)).padStart(9)} ms  ${comparison.padEnd(19)} ${labelOf(lane)}`);
  }
  for (const { name } of suspectPeers(lanes)) print(`  SUSPECT: ${name} is no faster than the usual peer`);
}

/** `target` is the most that we aim for. */
export function printCost({ title, unit, value, reserved, peers = [] }: Cost, target?: number): void {
  const remarks = [
    reserved && `${formatNumber(reserved)} reserved`,
    ...peers.map((peer) => `${peer.name} ${formatNumber(peer.value)}`),
    target && `target ${formatNumber(target)} or less${value > target ? ', MISSED' : ''}`,
  ];
  print(`${title}: ${formatNumber(value)} ${unit} (${remarks.filter(Boolean).join('; ')})`);
}
