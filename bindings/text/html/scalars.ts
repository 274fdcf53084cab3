// The values of a template that are written as text.
import { describe } from '../../checks/errors.js';
import { checkStack } from '../../module/stack.js';
import { resolveBuilder } from '../rows/values.js';
import { TAKES_RAW, TAKES_WORD } from './contexts.js';
import type { Template } from './template.js';

/** What to write for a primitive or a builder. Undefined for any other value. */
export function scalarOf(value: unknown): string | number | undefined {
  if (typeof value === 'string' || typeof value === 'number') return value;
  if (value === null || value === undefined) return '';
  if (typeof value === 'boolean' || typeof value === 'bigint') return `${value}`;
  const text = typeof value === 'object' ? resolveBuilder(value) : undefined;
  return typeof text === 'string' ? text : undefined;
}

/** As `scalarOf`, by the rules of the template's place at `index`. `value` is no fragment. */
export function scalarAt(template: Template, index: number, value: unknown): string | number | undefined {
  const { takes, context, attribute } = template.places[index];
  if (takes === TAKES_RAW) throw template.unprotected(index, '. Only raw() may stand there');
  if (attribute) return value ? attribute.name : '';
  const scalar = scalarOf(value);
  if (takes !== TAKES_WORD || typeof scalar !== 'string' || isWord(scalar)) return scalar;
  throw new TypeError(
    `Value ${index + 1} of the template is code in ${context}, so it may have only letters, digits, _ and -, unlike ${describe(scalar)}. Pass it in a data- attribute`,
  );
}

function isWord(text: string): boolean {
  if (!/[^\w-]/.test(text)) return true;
  checkStack();
  return !/[^\p{L}\p{M}\p{Nd}_-]/u.test(text);
}
