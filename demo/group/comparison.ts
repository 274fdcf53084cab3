// Times the grouping beside uDSV and Map, on the start of the file.
import type { HashMap } from 'wasm-collections';
import type { Lane } from '../../bench/race.js';
import type { ReportProgress } from '../asked-worker.js';
import { raceHere } from '../timing.js';
import * as ours from './ours.js';
import * as plain from './plain.js';
import type { Query } from './query.js';

/** All of a file is grouped, but only this much is raced, so that the rounds stay short. */
const TIMED_BYTES = 20e6;
const BYTE_ORDER_MARKS: Readonly<Record<string, string>> = { '255,254': 'utf-16le', '254,255': 'utf-16be' };
const [LINE_FEED, CARRIAGE_RETURN, QUOTE] = [0x0a, 0x0d, 0x22];
/** A quote after anything else, as in `12" tray`, is part of an unquoted cell. */
const BEFORE_OPENING_QUOTE = new Set(Array.from(',;\t|"\r\n', (character) => character.charCodeAt(0)));

/** Without `lanes`, nothing was timed, and `reason` says why. */
export type Comparison = { lanes: Lane[]; timedBytes: number } | { lanes?: undefined; reason: string };

export async function compare(
  file: Blob,
  query: Query,
  report: ReportProgress,
  maxBytes = TIMED_BYTES,
): Promise<Comparison> {
  report({ doing: 'Comparing the results of both sides' });
  const start = new Uint8Array(await file.slice(0, maxBytes).arrayBuffer());
  const encoding = BYTE_ORDER_MARKS[`${start.subarray(0, 2)}`] ?? query.options.encoding;
  const bytes = file.size <= maxBytes ? start : wholeRows(start, encoding);
  const totals = await ours.sumByGroup(bytes, query).catch(() => undefined);
  if (!totals) return { reason: 'The start of this file could not be cut off at the end of a row' };
  // uDSV does not find a file's encoding or decimal mark, so it is told those, off the clock.
  const peerQuery = (['.', ','] as const)
    .map((decimal) => ({ ...query, options: { ...query.options, encoding, decimal } }))
    .find((each) => peerAgrees(totals, bytes, each));
  totals.dispose();
  if (!peerQuery) return { reason: 'Read with uDSV and Number, this file gives other totals' };
  const lanes = await raceHere(
    [
      {
        name: 'parseCsvBatches and HashMap',
        role: 'ours',
        run: async () => (await ours.sumByGroup(bytes, query)).dispose(),
      },
      { name: 'uDSV and Map', role: 'usual', run: () => plain.sumByGroup(bytes, peerQuery) },
    ],
    report,
  );
  return { lanes, timedBytes: bytes.length };
}

/** Up to the last line end that is outside quotes. */
function wholeRows(bytes: Uint8Array, encoding = ''): Uint8Array {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const width = encoding.startsWith('utf-16') ? 2 : 1;
  const isLittleEndian = encoding === 'utf-16le';
  let [end, isQuoted, previous] = [0, false, LINE_FEED];
  for (let at = 0; at + width <= bytes.length; at += width) {
    const unit = width === 1 ? bytes[at] : view.getUint16(at, isLittleEndian);
    // A CR counts one step late, so that the cut never falls inside a CRLF.
    if (!isQuoted && previous === CARRIAGE_RETURN) end = at;
    if (!isQuoted && unit === LINE_FEED) end = at + width;
    if (unit === QUOTE) isQuoted = !isQuoted && BEFORE_OPENING_QUOTE.has(previous);
    previous = unit;
  }
  return bytes.subarray(0, end);
}

function peerAgrees(totals: HashMap<string, number>, bytes: Uint8Array, query: Query): boolean {
  try {
    const expected = plain.sumByGroup(bytes, query);
    if (expected.size !== totals.size) return false;
    for (const [group, total] of expected) if (!Object.is(totals.get(group), total)) return false;
    return true;
  } catch {
    return false;
  }
}
