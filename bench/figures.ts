// From lanes, ours first, to the figures that are shown.
import type { Lane } from './race.js';

export function median(values: readonly number[]): number {
  const sorted = [...values].sort((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** The median of the warm runs, or the cold run where there is no other. NaN without a result. */
export function typicalTime(lane: Lane): number {
  return lane.warm.length > 0 && !lane.failure ? median(lane.warm) : coldTime(lane);
}

export function coldTime({ cold, failure }: Lane): number {
  return failure || cold === undefined ? Number.NaN : cold;
}

export function fastestPeer(lanes: readonly Lane[], timeOf = typicalTime): Lane | undefined {
  const finished = lanes.slice(1).filter((lane) => !Number.isNaN(timeOf(lane)));
  return finished.sort((a, b) => timeOf(a) - timeOf(b))[0];
}

/** How many times the fastest peer's time another may take before it counts as far behind. */
export const CLOSE_PEER_FACTOR = 1.5;

/** The peers that are far behind the fastest, in their cold runs and in their warm ones. */
export function stragglers(lanes: readonly Lane[]): Lane[] {
  const trails = (lane: Lane, timeOf: typeof typicalTime): boolean =>
    timeOf(lane) > CLOSE_PEER_FACTOR * timeOf(fastestPeer(lanes, timeOf) ?? lane);
  return lanes.slice(1).filter((lane) => trails(lane, coldTime) && trails(lane, typicalTime));
}

/** The fastest peer's time divided by ours. NaN unless both sides finished. */
export function ratioOf(lanes: readonly Lane[], timeOf = typicalTime): number {
  const peer = fastestPeer(lanes, timeOf);
  return peer ? timeOf(peer) / timeOf(lanes[0]) : Number.NaN;
}

/** Rounds down, so that a ratio never seems to reach a target that it misses. */
export function formatRatio(ratio: number): string {
  if (!Number.isFinite(ratio)) return '–';
  const digits = ratio < 2 ? 2 : 1;
  return `${(Math.floor(ratio * 10 ** digits + 1e-9) / 10 ** digits).toFixed(digits)}x`;
}

/** Three significant digits, without an exponent. */
export function formatNumber(value: number): string {
  return Number.isFinite(value) ? value.toLocaleString('en-US', { maximumSignificantDigits: 3 }) : '–';
}

export function formatSize(size: number): string {
  return size.toLocaleString('en-US');
}

/** The quickest and the slowest warm run. */
export function formatSpread({ warm }: Lane): string {
  if (warm.length < 2) return 'one run';
  return `${formatNumber(Math.min(...warm))} to ${formatNumber(Math.max(...warm))}`;
}
