// A time zone's offset from UTC at any instant. Asking the JS engine takes microseconds, so it is cached for each day.
import { isStackOverflow, outOfRange, wrongType } from '../../checks/errors.js';
import { MAX_TIME } from './time-value.js';

const DAY_SECONDS = 86_400;
const DAY_MS = 1000 * DAY_SECONDS;
/** The cache is cleared at this size, so that its memory stays bounded however many days an export has. */
const MAX_DAYS = 65_536;
const RECENT_DAYS = 2048;
/** Added to a day's number in `recent`, so that no valid day is 0, which marks an empty slot. */
const DAY_BIAS = 2 ** 27;
const MAX_ZONES = 32;
const EXPECTED = "'UTC', 'local' or an IANA name such as 'Europe/Berlin'";

/** A day on which the offset changes. No zone has changed it twice within a day. */
interface Change {
  readonly time: number;
  readonly before: number;
  readonly after: number;
}

export class TimeZone {
  private readonly ask: (time: number) => number;
  /** By the number of the day in UTC. */
  private readonly days = new Map<number, number | Change>();
  /** A direct-mapped cache of (day, offset) pairs in front of `days`, whose lookups take several times as long. */
  private readonly recent = new Int32Array(2 * RECENT_DAYS);

  constructor(ask: (time: number) => number) {
    this.ask = ask;
  }

  /** How many seconds the zone's clocks are ahead of UTC at a valid time value. */
  offsetAt(time: number): number {
    const day = Math.floor(time / DAY_MS) | 0;
    const { recent } = this;
    const slot = 2 * (day & (RECENT_DAYS - 1));
    if (recent[slot] === day + DAY_BIAS) return recent[slot + 1];
    const known = this.days.get(day) ?? this.computeDay(day);
    if (typeof known !== 'number') return time < known.time ? known.before : known.after;
    recent[slot] = day + DAY_BIAS;
    recent[slot + 1] = known;
    return known;
  }

  private computeDay(day: number): number | Change {
    const { ask, days } = this;
    let early = day * DAY_MS;
    let late = Math.min(early + DAY_MS, MAX_TIME);
    // A day starts at the instant when the one before ends, so a cached neighbour gives the offset at that end.
    const [previous, next] = [days.get(day - 1), days.get(day + 1)];
    const before = typeof previous === 'number' ? previous : ask(early);
    const after = typeof next === 'number' ? next : ask(late);
    // Binary search for the instant of the change, which is always a whole second.
    while (before !== after && late - early > 1000) {
      const middle = early + 1000 * Math.floor((late - early) / 2000);
      if (ask(middle) === before) early = middle;
      else late = middle;
    }
    const known = before === after ? before : { time: late, before, after };
    if (days.size === MAX_DAYS) days.clear();
    days.set(day, known);
    return known;
  }
}

const namedZones = /* @__PURE__ */ new Map<string, TimeZone>();

/** Undefined for UTC. `name` is that of the option, for messages. */
export function timeZoneOf(name: string, zone: unknown): TimeZone | undefined {
  if (typeof zone !== 'string') throw wrongType(name, EXPECTED, zone);
  if (zone === 'UTC') return undefined;
  // The local zone is not cached between exports, because a program may change it.
  if (zone === 'local') return new TimeZone(localOffsetAt);
  let found = namedZones.get(zone);
  if (!found) {
    const format = formatFor(name, zone);
    found = new TimeZone((time) => parseOffset(format.format(time)));
    if (namedZones.size === MAX_ZONES) namedZones.clear();
    namedZones.set(zone, found);
  }
  return found;
}

function formatFor(name: string, timeZone: string): Intl.DateTimeFormat {
  try {
    // With no field such as `second`, `Intl` would format the whole date too.
    return new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset', second: 'numeric' });
  } catch (error) {
    if ((error as Error).name !== 'RangeError' || isStackOverflow(error)) throw error;
    throw outOfRange(name, EXPECTED, timeZone);
  }
}

/** The offset in seconds, from a text that ends in `GMT`, `GMT+01:00` or `GMT-00:44:30`. */
function parseOffset(text: string): number {
  const offset = text.slice(text.lastIndexOf('GMT') + 3);
  const [hours, minutes = 0, seconds = 0] = offset.slice(1).split(':').map(Number);
  return ((offset[0] === '+' ? 1 : -1) * (3600 * hours + 60 * minutes + seconds)) | 0;
}

/** `getTimezoneOffset` would drop the seconds that historical offsets have. */
function localOffsetAt(time: number): number {
  const date = new Date(time);
  const days = ((date.getDay() - date.getUTCDay() + 8) % 7) - 1;
  const hours = date.getHours() - date.getUTCHours();
  const minutes = date.getMinutes() - date.getUTCMinutes();
  return DAY_SECONDS * days + 3600 * hours + 60 * minutes + date.getSeconds() - date.getUTCSeconds();
}
