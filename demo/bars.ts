import { formatNumber, formatRatio, median } from '../bench/figures.js';
import type { Lane, Role } from '../bench/race.js';
import { element } from './dom.js';

export const ROLES: Partial<Record<Role, string>> = {
  ours: 'wasm-collections',
  usual: 'the usual way',
  peer: 'the best plain JS that we found',
};

/** Below this ratio, noise decides who is ahead. */
const CLEAR_LEAD = 1.05;

/** A line for each peer. Its ratio is that of the times beside the bars, so a reader can check it. */
export function verdict([ours, ...peers]: readonly Lane[]): HTMLElement[] {
  return peers.map(({ name, times }) => {
    const ratio = median(times) / median(ours.times);
    if (ratio >= CLEAR_LEAD) return element('div', 'win', `${formatRatio(ratio)} as fast as ${name}`);
    if (1 / ratio >= CLEAR_LEAD)
      return element('div', 'loss', `${formatRatio(1 / ratio)} as slow as ${name}`);
    return element('div', '', `About as fast as ${name}`);
  });
}

/** A list item for each lane, with a bar as long as its time. */
export function bars(lanes: readonly Lane[], running?: Lane): HTMLElement[] {
  const times = lanes.map((lane) => median(lane.times) || 0);
  const longest = Math.max(...times);
  return lanes.map((lane, index) => {
    const bar = element('div', 'bar');
    bar.style.width = `${longest && (100 * times[index]) / longest}%`;
    const remark = lane === running ? 'running…' : ROLES[lane.role];
    const name = element('span', '', element('b', '', lane.name), element('span', 'note', ` · ${remark}`));
    return element('li', '', element('div', 'spread', name, figures(lane)), bar);
  });
}

function figures({ times }: Lane): HTMLElement {
  if (times.length === 0) return element('span', '');
  const spread = ` (${formatNumber(Math.min(...times))} to ${formatNumber(Math.max(...times))})`;
  return element(
    'span',
    '',
    element('b', '', `${formatNumber(median(times))} ms`),
    element('span', 'note', spread),
  );
}
