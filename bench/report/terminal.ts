import { formatNumber, formatRatio, formatSize, formatSpread, ratioOf, typicalTime } from '../figures.js';
import type { Setting } from '../passes.js';
import type { Lane } from '../race.js';
import type { CostResult, NativeResult, RaceResult } from '../results.js';

/** Replaces the last line of progress. A log file gets only results. */
export function showProgress(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text.slice(0, process.stderr.columns - 1)}`);
}

export function print(text: string): void {
  showProgress('');
  console.log(text);
}

/** Also makes the command fail in the end. */
export function printFailure(text: string): void {
  showProgress('');
  console.error(text);
  process.exitCode = 1;
}

/** A missing engine or compiler fails the command, but only after the rest is measured. */
export async function reportingFailure(step: () => unknown): Promise<void> {
  try {
    await step();
  } catch (error) {
    printFailure((error as Error).message);
  }
}

export function printHeading(version: string, { size, mixed }: Setting): void {
  const types = mixed ? ', every element type in use' : '';
  print(`# ${version}, size ${formatSize(size)}${types} (at ${Math.round(process.uptime())} s)`);
}

export function printResult(
  { id, lanes }: RaceResult | NativeResult,
  target: number | undefined,
  prefix: string,
): void {
  print(`${prefix} ${id}: ${formatRatio(ratioOf(lanes))}${target ? ` (target ${target}x)` : ''}`);
  for (const lane of lanes) print(`  ${lane.name}: ${lane.failure ?? describeTimes(lane)}`);
}

export function printCost({ title, unit, value, target, note, peers = [] }: CostResult): void {
  const remarks = [target && `target ${formatNumber(target)} or less`, note].filter(Boolean).join('; ');
  print(`${title}: ${formatNumber(value)} ${unit}${remarks && ` (${remarks})`}`);
  for (const peer of peers) print(`  ${peer.name}: ${formatNumber(peer.value)} ${unit}`);
}

function describeTimes(lane: Lane): string {
  const cold = lane.cold === undefined ? '' : `, cold ${formatNumber(lane.cold)}`;
  return `${formatNumber(typicalTime(lane))} ms (${formatSpread(lane)})${cold}`;
}
