import { formatNumber, formatSpread, typicalTime } from '../../bench/figures.js';
import type { Lane } from '../../bench/race.js';
import { element } from '../dom.js';

/** A list item for each lane, with a bar as long as its time. */
export function bars(lanes: readonly Lane[], running?: Lane): HTMLElement[] {
  const times = lanes.map((lane) => typicalTime(lane) || 0);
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

function figures(lane: Lane): HTMLElement {
  if (lane.failure) return element('span', 'error', lane.failure);
  if (lane.cold === undefined) return element('span', '');
  const spread = lane.warm.length > 1 ? `${formatSpread(lane)}, ` : '';
  return element(
    'span',
    '',
    element('b', '', `${formatNumber(typicalTime(lane))} ms`),
    element('span', 'note', ` (${spread}first run ${formatNumber(lane.cold)})`),
  );
}
