import { wrongType } from '../runtime/errors.js';

/** Where escaped text is going. */
export type EscapeKind = 'html' | 'json' | 'csv';

export interface EscapeOptions {
  /** For `'csv'`: puts an apostrophe before a field that a spreadsheet would run as a formula. */
  readonly defuseFormulas?: boolean;
}

// wasm/modules/text/escape.h has the same numbers.
const HTML = 1;
const JSON_STRING = 2;
const CSV = 3;
const CSV_DEFUSED = 4;

/** @internal The number by which C knows an escape. */
export function checkEscape(kind: unknown, options: unknown): number {
  const code = kind === 'html' ? HTML : kind === 'json' ? JSON_STRING : kind === 'csv' ? CSV : 0;
  if (code === 0) throw wrongType('The escape', "'html', 'json' or 'csv'", kind);
  return options !== undefined && defusesFormulas(kind, options) ? CSV_DEFUSED : code;
}

// A misspelt option must not pass for safety.
function defusesFormulas(kind: unknown, options: unknown): boolean {
  if (typeof options !== 'object' || options === null) throw wrongType('The options', 'an object', options);
  for (const key in options)
    if (key !== 'defuseFormulas') throw wrongType('An option', 'defuseFormulas', key);
  const { defuseFormulas = false } = options as EscapeOptions;
  if (typeof defuseFormulas !== 'boolean') throw wrongType('defuseFormulas', 'a boolean', defuseFormulas);
  if (defuseFormulas && kind !== 'csv') throw wrongType('With defuseFormulas, the escape', "'csv'", kind);
  return defuseFormulas;
}
