// Turns times on a zone's clocks into instants.
import {
  DATE_DAY,
  DATE_INSTANT,
  FAULT_NO_SUCH_DATE,
  FAULT_REPEATED_TIME,
  FAULT_SKIPPED_TIME,
} from '../generated/csv.js';
import { MAX_TIME } from '../text/dates/time-value.js';
import type { TimeZone } from '../text/dates/time-zone.js';

/** More than any offset from UTC. */
const DAY_MS = 86_400_000;

/**
 * Changes `times`, which were read as UTC, except where `kinds` says that they had an offset. Stops at a time that
 * the clocks skip or repeat, unless `choice` settles it.
 */
export function moveToZone(
  times: Float64Array,
  kinds: Uint8Array,
  zone: TimeZone,
  choice: 'earlier' | 'later' | undefined,
): { row: number; fault: number } | undefined {
  const offsetAt = (time: number): number =>
    1000 * zone.offsetAt(Math.max(Math.min(time, MAX_TIME), -MAX_TIME));
  for (let row = 0; row < times.length; row++) {
    if (kinds[row] === DATE_INSTANT) continue;
    const clock = times[row];
    const before = offsetAt(clock - DAY_MS);
    const after = offsetAt(clock + DAY_MS);
    let time = clock - before;
    if (before !== after) {
      const fitsBefore = offsetAt(time) === before;
      const fitsAfter = offsetAt(clock - after) === after;
      // A day with no time starts at its first instant, which the offset before the change gives in both cases.
      if (fitsBefore === fitsAfter && kinds[row] !== DATE_DAY) {
        if (!choice) return { row, fault: fitsBefore ? FAULT_REPEATED_TIME : FAULT_SKIPPED_TIME };
        time = (choice === 'earlier' ? Math.min : Math.max)(time, clock - after);
      } else if (fitsAfter && !fitsBefore) {
        time = clock - after;
      }
    }
    if (Math.abs(time) > MAX_TIME) return { row, fault: FAULT_NO_SUCH_DATE };
    times[row] = time;
  }
  return undefined;
}
