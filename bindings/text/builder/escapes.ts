import { wrongType } from '../../checks/errors.js';
import { checkBoolean, checkOptions } from '../../checks/options.js';
import { knownString } from '../../elements/utf16.js';
import {
  ESCAPE_CSV,
  ESCAPE_CSV_DEFUSED,
  ESCAPE_HTML,
  ESCAPE_JSON,
  ESCAPE_URL,
  FAULT_LONE_SURROGATE,
  FAULT_NONE,
  WORKSPACE_UNITS,
} from '../../generated/text.js';
import { loneSurrogateError } from '../format/faults.js';
import { abandonCall, heap, outOfMemory, wasm, workspace } from '../storage/engine.js';
import { SMALL_UNITS, type TextStore } from '../storage/text-store.js';
import { stageRoomFor, writeUtf8 } from '../storage/write-utf8.js';

/** Where escaped text is going. */
export type EscapeKind = 'html' | 'json' | 'csv' | 'url';

export interface EscapeOptions {
  /** For `'csv'`: puts an apostrophe before a field that a spreadsheet would run as a formula. */
  readonly defuseFormulas?: boolean;
}

/** @internal */
export function appendEscaped(store: TextStore, text: unknown, kind: unknown, options: unknown): void {
  if (typeof text !== 'string') throw wrongType('The text', 'a string', text);
  const plainCode = codeOf(kind);
  const code = options !== undefined && defusesFormulas(kind, options) ? ESCAPE_CSV_DEFUSED : plainCode;
  store.appendInC(writeEscaped, text, code, knownString(text).length > SMALL_UNITS);
}

function writeEscaped(builder: number, text: string, code: number): void {
  const { length } = knownString(text);
  const start = length > WORKSPACE_UNITS ? stageRoomFor(text) : workspace.bytes;
  const fault = wasm.appendEscaped(builder, start, writeUtf8(start, text, length) - start, code);
  if (fault !== FAULT_NONE) throw errorOf(fault);
  heap.unstage();
}

function codeOf(kind: unknown): number {
  if (kind === 'html') return ESCAPE_HTML;
  if (kind === 'json') return ESCAPE_JSON;
  if (kind === 'csv') return ESCAPE_CSV;
  if (kind === 'url') return ESCAPE_URL;
  throw wrongType('The escape', "'html', 'json', 'csv' or 'url'", kind);
}

function defusesFormulas(kind: unknown, options: unknown): boolean {
  const { defuseFormulas = false } = checkOptions('The options', options, ['defuseFormulas']);
  if (!checkBoolean('defuseFormulas', defuseFormulas)) return false;
  if (kind !== 'csv') throw wrongType('With defuseFormulas, the escape', "'csv'", kind);
  return true;
}

function errorOf(fault: number): Error {
  if (fault !== FAULT_LONE_SURROGATE) return outOfMemory();
  abandonCall();
  return loneSurrogateError('The text');
}
