// A template runs as a format in which every value is `%{html}s`.
import { MAX_ARGUMENTS, MAX_FORMAT_UNITS } from '../../generated/text.js';
import { wrongType } from '../../runtime/errors.js';
import { checkStack } from '../../runtime/stack.js';
import { runFormat } from '../format.js';
import type { TextStore } from '../text-store.js';
import { resolveObjects } from '../values.js';
import { findUnsafePlace } from './contexts.js';

const DIRECTIVE = '%{html}s';

const formats = /* @__PURE__ */ new WeakMap<object, string>();
const latest: { literals: unknown; format: string } = { literals: formats, format: '' };

export function appendHtml(store: TextStore, literals: TemplateStringsArray, values: unknown[]): void {
  if (literals !== latest.literals) {
    latest.format = formats.get(literals) ?? prepare(literals);
    latest.literals = literals;
  }
  const { format } = latest;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (typeof value !== 'string' && typeof value !== 'number') values[i] = printable(value, i);
  }
  const target = store.target(false);
  runFormat(target, format, values);
  store.collect(target);
}

function printable(value: unknown, index: number): unknown {
  const [resolved] = resolveObjects([value], '');
  if (typeof resolved === 'string' || typeof resolved === 'boolean' || typeof resolved === 'bigint')
    return `${resolved}`;
  throw wrongType(
    `Value ${index + 1} of the template`,
    'a string, number, bigint, boolean, StringBuilder, null or undefined',
    value,
  );
}

function prepare(given: TemplateStringsArray): string {
  // Anything else could be data, which would then pass for markup.
  if (!Array.isArray(given) || !Array.isArray(given.raw)) {
    throw new TypeError('appendHtml is a template tag: write appendHtml`<b>…</b>`, with no parentheses');
  }
  const literals: string[] = [...given];
  if (literals.some((literal) => typeof literal !== 'string')) {
    throw new SyntaxError('The template has an invalid escape sequence; write \\\\ for a backslash');
  }
  const format = literals.map((literal) => literal.replaceAll('%', '%%')).join(DIRECTIVE);
  if (literals.length - 1 > MAX_ARGUMENTS || format.length > MAX_FORMAT_UNITS) {
    throw new RangeError(
      `A template may have up to ${MAX_ARGUMENTS} values and ${MAX_FORMAT_UNITS} units; add long markup with append()`,
    );
  }
  checkStack();
  const unsafe = findUnsafePlace(literals);
  if (unsafe) {
    const before = JSON.stringify(literals[unsafe.index].slice(-40));
    throw new SyntaxError(
      `Value ${unsafe.index + 1} of the template, after ${before}, is in ${unsafe.context}, where escaping cannot protect it`,
    );
  }
  formats.set(given, format);
  return format;
}
