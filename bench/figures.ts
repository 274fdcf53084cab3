// From lanes, ours first, to the figures that are shown.
import type { Lane } from './race.js';

/** The median of the rounds' ratios, between their lower and upper quartile. */
export interface Ratio {
  readonly median: number;
  readonly low: number;
  readonly high: number;
}

function quantile(values: readonly number[], share: number): number {
  const sorted = [...values].sort((a, b) => a - b);
  const position = share * (sorted.length - 1);
  const below = sorted[Math.floor(position)];
  return below + (position % 1) * (sorted[Math.ceil(position)] - below);
}

export function median(values: readonly number[]): number {
  return quantile(values, 0.5);
}

/** The peer's time over ours, round by round, so that a slow spell of the machine falls on both. */
export function ratioOf(ours: Lane, peer: Lane): Ratio {
  const ratios = ours.times.map((time, round) => peer.times[round] / time);
  return { median: median(ratios), low: quantile(ratios, 0.25), high: quantile(ratios, 0.75) };
}

/** The peers, fastest first. */
export function rankedPeers(lanes: readonly Lane[]): Lane[] {
  const lead = (peer: Lane): number => ratioOf(lanes[0], peer).median;
  return lanes.filter(({ role }) => role === 'usual' || role === 'peer').sort((a, b) => lead(a) - lead(b));
}

export function bestPeer(lanes: readonly Lane[]): Lane {
  return rankedPeers(lanes)[0];
}

/** The fastest of the usual peers, if one ran. */
export function usualPeer(lanes: readonly Lane[]): Lane | undefined {
  return rankedPeers(lanes).find(({ role }) => role === 'usual');
}

/** A peer that is not the usual one is there to be faster. If it is not, it is probably broken, and flatters us. */
export function suspectPeers(lanes: readonly Lane[]): Lane[] {
  const usual = usualPeer(lanes);
  return usual ? lanes.filter((lane) => lane.role === 'peer' && ratioOf(usual, lane).median >= 1) : [];
}

/** Rounds down, so that a ratio never seems better than it is. */
export function formatRatio(ratio: number, unit = 'x'): string {
  const digits = ratio < 2 ? 2 : 1;
  return `${(Math.floor(ratio * 10 ** digits + 1e-9) / 10 ** digits).toFixed(digits)}${unit}`;
}

export function formatSpread({ low, high }: Ratio): string {
  return `(${formatRatio(low, '')}–${formatRatio(high, '')})`;
}

/** Three significant digits, without an exponent. */
export function formatNumber(value: number): string {
  return value.toLocaleString('en-US', { maximumSignificantDigits: 3 });
}

export function formatSize(size: number): string {
  return size.toLocaleString('en-US');
}
