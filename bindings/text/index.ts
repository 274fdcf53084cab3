export type { EscapeKind, EscapeOptions } from './escapes.js';
export { sprintf } from './sprintf.js';
export { StringBuilder } from './string-builder.js';
export type { Printable, TextColumn } from './values.js';
