// Finds whether a file's numbers have a decimal point or a decimal comma.
import {
  DECIMAL_ASSUMED,
  DECIMAL_COMMA,
  DECIMAL_POINT,
  DECIMAL_UNKNOWN,
  FAULT_SHOWS_COMMA,
  FAULT_SHOWS_POINT,
} from '../generated/csv.js';
import type { Input } from './input.js';
import type { Layout } from './layout.js';
import { atLine, excerpt } from './messages.js';
import { withWindow } from './window.js';

/** How far past a number such as `1,250` to look for one that shows the mark. */
const LOOKAHEAD_BYTES = 2 ** 20;

export interface DecimalMark {
  /** One of the `DECIMAL_` codes. */
  readonly code: number;
  /** For the message about a number that has the other mark. */
  readonly reason: string;
}

/** The first number of a file that has a point or a comma. */
export interface MarkedCell {
  /** Where its row starts and ends, in the unread input. */
  readonly rowStart: number;
  readonly rowEnd: number;
  /** How many lines come before that row. */
  readonly linesBefore: number;
  readonly hasComma: boolean;
  /** As a message shows it. */
  readonly text: string;
}

export function givenMark(decimal: '.' | ',' | undefined): DecimalMark {
  const code = decimal === undefined ? DECIMAL_UNKNOWN : decimal === '.' ? DECIMAL_POINT : DECIMAL_COMMA;
  return { code, reason: `the option decimal is '${decimal}'` };
}

/** The mark that the rows from `cell` on show; `'ambiguous'` if none does; undefined until more input has come. */
export function findMark(
  input: Input,
  layout: Layout,
  cell: MarkedCell,
): DecimalMark | 'ambiguous' | undefined {
  const { rowStart, linesBefore, hasComma } = cell;
  // In a file of commas a point is so likely that a slow stream should not wait for proof.
  const lookahead = layout.dialect.delimiter === ',' && !hasComma ? 0 : LOOKAHEAD_BYTES;
  const limit = Math.max(cell.rowEnd - rowStart, lookahead);
  for (let from = rowStart, lines = linesBefore; ; ) {
    const most = rowStart + limit - from;
    const found = withWindow(input, from, most, (window) => {
      window.scan(layout.dialect, layout.width);
      for (const { type, field } of layout.columns)
        if (type !== 'string' && type !== 'date') window.wasm.findDecimal(window.self, field);
      const { fault, consumed } = window;
      if (fault?.kind === FAULT_SHOWS_POINT || fault?.kind === FAULT_SHOWS_COMMA) {
        const [code, name] =
          fault.kind === FAULT_SHOWS_POINT ? [DECIMAL_POINT, 'point'] : [DECIMAL_COMMA, 'comma'];
        const line = atLine(window, fault.at, lines).toLowerCase();
        return {
          code,
          reason: `${excerpt(window, fault.start, fault.end)} on ${line} shows a decimal ${name}`,
        };
      }
      from += consumed;
      lines += window.lineCount;
      if (fault || consumed === 0) return fault || window.isLast || window.size === most ? 'none' : 'wait';
      return 'more';
    });
    if (found === 'more') continue;
    if (found === 'wait') return undefined;
    if (found !== 'none') return found;
    if (hasComma || layout.distrustsPoint) return 'ambiguous';
    return {
      code: DECIMAL_ASSUMED,
      reason: `${cell.text} on line ${linesBefore + 1} was read with a decimal point`,
    };
  }
}
