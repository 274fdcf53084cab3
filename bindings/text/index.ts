export type { CsvColumn, CsvOptions } from './csv/option-types.js';
export type { EscapeKind, EscapeOptions } from './escapes.js';
export { type HtmlFragment, type HtmlValue, html, raw } from './html/tags.js';
export type { JsonOptions } from './json/options.js';
export { sprintf } from './sprintf.js';
export { type Printable, StringBuilder, type TextColumn } from './string-builder.js';
