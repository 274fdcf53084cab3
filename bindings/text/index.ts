export type { EscapeKind, EscapeOptions } from './builder/escapes.js';
export { sprintf } from './builder/sprintf.js';
export {
  type HtmlFragment,
  type HtmlValue,
  type Printable,
  StringBuilder,
  type TextColumn,
} from './builder/string-builder.js';
export { html, raw } from './builder/tags.js';
export type { CsvColumn, CsvOptions } from './csv/option-types.js';
export type { JsonOptions } from './json/options.js';
