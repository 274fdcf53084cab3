import { type Code, c, type Fragment, join } from '../../model/code.js';
import type { CType } from '../../model/type.js';
import type { KeyedParts } from '../shared/keyed.js';

/** Statements that destroy the key and value of the entry `entry`; empty if both are plain. */
export function destroyEntry({ key, value }: KeyedParts, entry: string): Code {
  return join([key.destroy(`${entry}.key`), value?.destroy(`${entry}.value`)], '\n');
}

/** Statements that copy a key and a value into the uninitialised `entry`. After a failure it owns nothing. */
export function copyEntry(
  { key, value }: KeyedParts,
  entry: string,
  source: (field: 'key' | 'value') => string,
  onFailure: Fragment,
): Code {
  return c`
    ${key.copy(`${entry}.key`, source('key'), onFailure)}
    ${value?.copy(`${entry}.value`, source('value'), [key.destroy(`${entry}.key`), onFailure])}
  `;
}

/** Statements that declare the variable `entry`, and copy `*key` and `*value` into it. */
export function declareEntry(T: CType, parts: KeyedParts, onFailure: Fragment): Code {
  const { key, value } = parts;
  if (key.traits.plain && (!value || value.traits.plain))
    return c`${T}Entry entry = {*key${value && ', *value'}};`;
  return c`
    ${T}Entry entry;
    ${copyEntry(parts, 'entry', (field) => `*${field}`, onFailure)}
  `;
}

/** A loop that runs `body` with `i` at each full slot of `table`. */
export function forEachEntry(T: CType, table: string, body: Fragment): Code {
  return c`
    for (size_t i = ${T}NextFull(${table}, 0); i < ${table}->capacity; i = ${T}NextFull(${table}, i + 1)) {
      ${body}
    }
  `;
}
