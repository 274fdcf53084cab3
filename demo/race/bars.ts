import { formatNumber, median } from '../../bench/figures.js';
import type { Lane } from '../../bench/race.js';
import { element } from '../dom.js';

/** A list item for each lane, with a bar as long as its time. */
export function bars(lanes: readonly Lane[], running?: Lane): HTMLElement[] {
  const times = lanes.map((lane) => median(lane.times) || 0);
  const longest = Math.max(...times);
  return lanes.map((lane, index) => {
    const bar = element('div', 'bar');
    bar.style.width = `${longest && (100 * times[index]) / longest}%`;
    const remark = [index === 0 && 'wasm-collections', lane === running && 'running…']
      .filter(Boolean)
      .join(' · ');
    const name = element('span', '', element('b', '', lane.name), element('span', 'note', ` ${remark}`));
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
