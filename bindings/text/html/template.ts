// A template is checked once, and becomes a format in which every value is `%{html}s`.
import { MAX_ARGUMENTS, MAX_FORMAT_UNITS } from '../../generated/text.js';
import { checkStack } from '../../module/stack.js';
import { formatCache, parsed } from '../format/format.js';
import { wasm } from '../storage/engine.js';
import { findPlaces, type Place, TAKES_CONTENT, TAKES_NOTHING, TAKES_TEXT } from './contexts.js';

const DIRECTIVE = '%{html}s';

export class Template {
  readonly literals: readonly string[];
  readonly format: string;
  /** One for each value. */
  readonly places: readonly Place[];
  /** Whether every place takes any string and any number as it is. */
  readonly takesAnyText: boolean;
  /** Whether the builder was large after the last use. The next output then skips the small builder's JS string. */
  expectsLargeOutput = false;
  /** The place at the end of the template. */
  private readonly end: Place;
  private readonly isEnclosed: boolean;
  private enclosed: Template | undefined = undefined;
  private readonly slots: Uint16Array;
  private generation = -1;

  /** `isEnclosed` says whether the template stands inside `<svg>` or the like. */
  constructor(literals: readonly string[], isEnclosed: boolean) {
    const size = literals.reduce((sum, literal) => sum + escapePercent(literal).length + DIRECTIVE.length, 0);
    if (literals.length - 1 > MAX_ARGUMENTS || size - DIRECTIVE.length > MAX_FORMAT_UNITS) {
      throw new RangeError(
        `A template may have up to ${MAX_ARGUMENTS} values and ${MAX_FORMAT_UNITS} units; add long markup with raw()`,
      );
    }
    checkStack();
    const places = findPlaces(literals, isEnclosed);
    this.literals = literals;
    this.isEnclosed = isEnclosed;
    this.end = places.pop() as Place;
    this.places = places;
    const unsafe = places.findIndex(({ takes }) => takes === TAKES_NOTHING);
    if (unsafe >= 0) throw this.unprotected(unsafe, '');
    this.takesAnyText = places.every(({ takes }) => takes <= TAKES_TEXT);
    // Cut `?name=` out of the literals. The value that is written there is the name, or nothing.
    const written = literals.map((literal, i) =>
      literal.slice(places[i - 1]?.attribute?.after, literal.length - (places[i]?.attribute?.before ?? 0)),
    );
    this.format = written.map(escapePercent).join(DIRECTIVE);
    this.slots = new Uint16Array(literals.length);
  }

  /** The template as it reads inside `<svg>` or the like. */
  whenEnclosed(): Template {
    this.enclosed ??= new Template(this.literals, true).checkClosed();
    return this.enclosed;
  }

  /** Throws unless the template ends between tags, which the check of the markup after a fragment assumes. */
  checkClosed(): this {
    const { takes, context, isEnclosed } = this.end;
    if (takes === TAKES_CONTENT && (this.isEnclosed || !isEnclosed)) return this;
    const ending = JSON.stringify(this.literals[this.literals.length - 1].slice(-40));
    const where = context || '<svg>, <math> or <select>';
    const name = context.slice(1, -1);
    const closesItself =
      context[0] === '<' && this.literals.some((literal) => literal.includes(`<${name}/>`));
    const advice = closesItself ? `. Write <${name}></${name}> for <${name}/>` : '';
    throw new SyntaxError(
      `A fragment must end outside any tag, but after ${ending}${this.reading()} it is in ${where}${advice}`,
    );
  }

  /** Each literal's slot in C's format cache. User code or another template may empty the cache and invalidate them. */
  literalSlots(): Uint16Array {
    if (this.generation !== formatCache.generation) this.load();
    return this.slots;
  }

  unprotected(index: number, advice: string): SyntaxError {
    const before = JSON.stringify(this.literals[index].slice(-40));
    return new SyntaxError(
      `Value ${index + 1} of the template, after ${before}${this.reading()}, is in ${this.places[index].context}, where escaping cannot protect it${advice}`,
    );
  }

  private reading(): string {
    return this.isEnclosed ? ' and read inside <svg>, <math> or <select>' : '';
  }

  private load(): void {
    const address = parsed(this.format);
    for (let i = 0; i < this.slots.length; i++) this.slots[i] = wasm.slotOfLiteral(address, i);
    this.generation = formatCache.generation;
  }
}

function escapePercent(literal: string): string {
  return literal.replaceAll('%', '%%');
}

const templates = /* @__PURE__ */ new WeakMap<object, Template>();
/** Components take turns, and a search of the last few is quicker than a lookup in `templates`. */
const RECENT_COUNT = 8;
const recentLiterals: object[] = [];
const recentTemplates: Template[] = [];
let nextRecent = 0;

/** `tag` names the caller, for a message. */
export function templateOf(literals: TemplateStringsArray, valueCount: number, tag: string): Template {
  let index = 0;
  while (index < recentLiterals.length && recentLiterals[index] !== literals) index++;
  const template = index < recentLiterals.length ? recentTemplates[index] : lookUp(literals, tag);
  const { length } = template.places;
  if (valueCount !== length) throw new TypeError(`The template has ${length} values, but got ${valueCount}`);
  return template;
}

function lookUp(literals: TemplateStringsArray, tag: string): Template {
  const template = templates.get(literals) ?? prepare(literals, tag);
  recentTemplates[nextRecent] = template;
  recentLiterals[nextRecent] = literals;
  nextRecent = (nextRecent + 1) % RECENT_COUNT;
  return template;
}

function prepare(given: TemplateStringsArray, tag: string): Template {
  // Accept only a template's own strings. Anything else could be untrusted data, and would be written unescaped.
  if (!Array.isArray(given) || !Array.isArray(given.raw) || given.length === 0) {
    throw new TypeError(`${tag} is a template tag: write ${tag}\`<b>…</b>\`, with no parentheses`);
  }
  const literals: string[] = [...given];
  if (literals.some((literal) => typeof literal !== 'string')) {
    throw new SyntaxError('The template has an invalid escape sequence; write \\\\ for a backslash');
  }
  const template = new Template(literals, false);
  templates.set(given, template);
  return template;
}
