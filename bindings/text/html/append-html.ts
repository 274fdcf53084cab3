// A template runs as a format in which every value is `%{html}s`.
import { MAX_ARGUMENTS, MAX_FORMAT_UNITS } from '../../generated/text.js';
import { wrongType } from '../../runtime/errors.js';
import { checkStack } from '../../runtime/stack.js';
import { runFormat } from '../format.js';
import { bodySize } from '../storage.js';
import { SMALL_BYTES, type TextStore } from '../text-store.js';
import { resolveObjects } from '../values.js';
import { findUnsafePlace } from './contexts.js';

const DIRECTIVE = '%{html}s';

interface Template {
  readonly literals: object;
  readonly format: string;
  /** Whether it last went into a large builder. The next page then need not start as a JS string. */
  fillsLargePage: boolean;
}

const templates = /* @__PURE__ */ new WeakMap<object, Template>();
let latest: Template | undefined;

export function appendHtml(store: TextStore, literals: TemplateStringsArray, values: unknown[]): void {
  if (latest === undefined || literals !== latest.literals)
    latest = templates.get(literals) ?? prepare(literals);
  const template = latest;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (typeof value !== 'string' && typeof value !== 'number') values[i] = printable(value, i);
  }
  const target = store.target(template.fillsLargePage);
  runFormat(target, template.format, values);
  template.fillsLargePage = bodySize(target) > SMALL_BYTES;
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

function prepare(given: TemplateStringsArray): Template {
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
  const template = { literals: given, format, fillsLargePage: false };
  templates.set(given, template);
  return template;
}
