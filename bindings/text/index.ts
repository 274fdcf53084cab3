export type { CsvColumn, CsvOptions } from './csv/options.js';
export type { EscapeKind, EscapeOptions } from './escapes.js';
export { sprintf } from './sprintf.js';
export { type Printable, StringBuilder, type TextColumn } from './string-builder.js';
