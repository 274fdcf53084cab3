// Finds the place of each `${value}` in a template (between tags, in an attribute, in a script and so on) by following
// the tokenizer of the HTML standard.
//
// Some markup can be parsed in two ways: <noscript> is raw text only if scripts are on, and <title> only outside SVG.
// The scan then follows both readings, and each value gets the stricter of its two contexts.
import { isInCode } from './code-attributes.js';
import { afterEndTag, afterStartTag, INSIDE_UNKNOWN, type OpenElements } from './open-elements.js';

// What a place accepts, from the most to the least: anything, fragments too; escaped text; a word of letters, digits,
// underscores and hyphens; the condition of `?name=${on}`; only `raw()`; no value at all.
export const TAKES_CONTENT = 0;
export const TAKES_TEXT = 1;
export const TAKES_WORD = 2;
export const TAKES_BOOLEAN = 3;
export const TAKES_RAW = 4;
export const TAKES_NOTHING = 5;

export interface Place {
  takes: number;
  /** For messages, such as `a tag name`. */
  context: string;
  /** Whether it may be inside <svg>, <math>, <select> or <frameset>. open-elements.ts says why that matters. */
  isEnclosed: boolean;
  /** For `?name=${on}`: the name, and how many units to cut from the literals before and after the value. */
  attribute?: { readonly name: string; readonly before: number; readonly after: number };
}

/** Stands for a value in the joined text. */
const HOLE = '\0';
/** These limits bound the time of a scan. No real markup comes near them. */
const MAX_OPEN_ELEMENTS = 512;
const MAX_STATES = 100_000;

// biome-ignore-start lint/suspicious/noControlCharactersInRegex: NUL is the hole.
/** A comment; the start of a tag; or a doctype or the like, which ends at the first `>`. */
const MARKUP = /<!--(?:-?>|[\s\S]*?(?:--!?>|$))|<(\/?)([a-z\0][^\t\n\f\r />]*)|<[!?/][^>]*/gi;
/** The end of the tag, with no captures; or else an attribute's name, and its value if it has one. */
const ATTRIBUTE =
  /[\t\n\f\r /]*(?:>|$|([^\t\n\f\r />][^\t\n\f\r />=]*)(?:[\t\n\f\r ]*=[\t\n\f\r ]*("[^"]*"?|'[^']*'?|[^\t\n\f\r >]*))?)/y;
/** `?name=${on}`, but only where the rest of the tag parses the same whether or not the name is written. */
const BOOLEAN_ATTRIBUTE =
  /([\t\n\f\r ]+)\?([^\t\n\f\r />=\0"'<&]+)[\t\n\f\r ]*=[\t\n\f\r ]*(["']?)\0\3(?=\/?>|\0$|[\t\n\f\r ]+[^\t\n\f\r =])/y;
/** A value that could complete the `<!--` or `-->` around it. */
const COMMENT_EDGE = /(?<=^<!-?)\0|\0-?!?>/g;
/** The same for `<![CDATA[` and `]]>`. */
const CDATA_EDGE = /(?<=^<!\[[CDAT]*)\0|\0]?>/g;
/** What could be the start of an end tag, and then a value. */
const BEFORE_END_TAG = /<(?:\/([a-z]*))?\0/gi;
// biome-ignore-end lint/suspicious/noControlCharactersInRegex: NUL is the hole.
const RAW_TEXT = /^(script|style|textarea|title|noscript|iframe|xmp|noembed|noframes|plaintext)$/;
const CODE_ELEMENTS = ['script', 'style'];

/**
 * The place of each value between `literals`, and then one more for the end of the template. `isEnclosed` says whether
 * the template itself stands inside <svg> or the like.
 */
export function findPlaces(literals: readonly string[], isEnclosed: boolean): Place[] {
  return new Scan(literals).run(isEnclosed ? INSIDE_UNKNOWN : []);
}

class Scan {
  private readonly text: string;
  private readonly places: Place[];
  /** For each position in the text, how many values come before it. */
  private readonly valuesBefore: Uint16Array;
  /** The parser states that are still to be scanned: a position between tags, and the elements open there. */
  private readonly waiting: [at: number, open: OpenElements][] = [];
  private readonly seen = new Set<string>();

  constructor(literals: readonly string[]) {
    this.text = literals.map((literal) => literal.replaceAll(HOLE, '\ufffd') + HOLE).join('');
    this.places = literals.map(() => ({ takes: TAKES_CONTENT, context: '', isEnclosed: false }));
    this.valuesBefore = new Uint16Array(this.text.length + 1);
    for (let i = 0; i < this.text.length; i++)
      this.valuesBefore[i + 1] = this.valuesBefore[i] + Number(this.text[i] === HOLE);
  }

  run(outer: OpenElements): Place[] {
    this.follow(0, outer);
    for (let next = this.waiting.pop(); next; next = this.waiting.pop()) this.readMarkup(...next);
    return this.places;
  }

  /** Queues a state unless it was seen before, so that two readings that converge are scanned once. */
  private follow(at: number, open: OpenElements): void {
    const state = `${at} ${open.join(' ')}`;
    if (this.seen.has(state)) return;
    if (open.length > MAX_OPEN_ELEMENTS || this.seen.size === MAX_STATES)
      throw new RangeError(
        'The template leaves too many elements of SVG, MathML or <select> open to be checked',
      );
    this.seen.add(state);
    this.waiting.push([at, open]);
  }

  private match(pattern: RegExp, at: number): RegExpExecArray | null {
    pattern.lastIndex = at;
    return pattern.exec(this.text);
  }

  private placesIn(start: number, end: number): Place[] {
    return this.places.slice(this.valuesBefore[start], this.valuesBefore[end]);
  }

  private restrict(start: number, end: number, takes: number, context: string): void {
    for (const place of this.placesIn(start, end)) {
      if (takes > place.takes) Object.assign(place, { takes, context });
    }
  }

  /** Reads text, and then one tag or comment. */
  private readMarkup(at: number, open: OpenElements): void {
    const markup = this.match(MARKUP, at);
    const start = markup?.index ?? this.text.length;
    this.readText(at, start, open);
    if (!markup) return;
    const [whole, slash, tag] = markup;
    const end = start + whole.length;
    if (tag === undefined) {
      this.readComment(start, end, COMMENT_EDGE, open);
      if (open.length > 0 && whole.startsWith('<![')) this.readCdata(start, open);
      return;
    }
    this.restrict(start, end, TAKES_NOTHING, 'a tag name');
    const name = tag.toLowerCase();
    const [tagEnd, closesItself] = this.readAttributes(end);
    if (slash) this.follow(tagEnd, afterEndTag(open, name));
    else if (RAW_TEXT.test(name)) this.readRawText(tagEnd, name, open, closesItself);
    else this.follow(tagEnd, afterStartTag(open, name, closesItself));
  }

  private readText(start: number, end: number, open: OpenElements): void {
    for (const place of this.placesIn(start, end)) place.isEnclosed ||= open.length > 0;
    const code = CODE_ELEMENTS.find((name) => open.includes(name));
    if (code) this.restrict(start, end, TAKES_RAW, `<${code}>`);
  }

  private readComment(start: number, end: number, edge: RegExp, open: OpenElements): void {
    this.restrict(start, end, TAKES_TEXT, 'a comment');
    for (const { index } of this.text.slice(start, end).matchAll(edge))
      this.restrict(start + index, start + index + 1, TAKES_NOTHING, 'the start or end of a comment');
    this.follow(end, open);
  }

  private readCdata(start: number, open: OpenElements): void {
    const close = this.text.indexOf(']]>', start);
    const end = close < 0 ? this.text.length : close + 3;
    this.readText(start, end, open);
    this.readComment(start, end, CDATA_EDGE, open);
  }

  private readAttributes(first: number): [end: number, closesItself: boolean] {
    for (let at = first; ; ) {
      const boolean = this.match(BOOLEAN_ATTRIBUTE, at);
      const [whole, name, value = ''] = boolean ?? (this.match(ATTRIBUTE, at) as RegExpExecArray);
      const end = at + whole.length;
      if (name === undefined) return [end, whole.endsWith('/>')];
      if (boolean) this.readBooleanAttribute(boolean);
      else this.readAttribute(at, end - value.length, name, value);
      at = end;
    }
  }

  private readBooleanAttribute({ 0: whole, 1: space, 2: name, 3: quote, index }: RegExpExecArray): void {
    const hole = whole.indexOf(HOLE);
    this.restrict(index, index + whole.length, TAKES_BOOLEAN, `the attribute ?${name}`);
    this.places[this.valuesBefore[index]].attribute = {
      name,
      before: hole - space.length,
      after: quote.length,
    };
  }

  private readAttribute(start: number, valueStart: number, name: string, value: string): void {
    const end = valueStart + value.length;
    this.restrict(start, valueStart, TAKES_NOTHING, 'the name of an attribute');
    if (!/^["']/.test(value)) this.restrict(valueStart, end, TAKES_NOTHING, 'an unquoted attribute');
    const context = `the attribute ${name}`;
    if (/^(on|srcdoc$)/i.test(name)) this.restrict(valueStart, end, TAKES_NOTHING, context);
    for (let hole = value.indexOf(HOLE); hole >= 0; hole = value.indexOf(HOLE, hole + 1)) {
      const isCode = isInCode(name.toLowerCase(), value.slice(1, hole).replaceAll(HOLE, ''));
      this.restrict(valueStart + hole, valueStart + hole + 1, isCode ? TAKES_WORD : TAKES_TEXT, context);
    }
  }

  private readRawText(start: number, name: string, open: OpenElements, closesItself: boolean): void {
    const end = name === 'plaintext' ? this.text.length : endOfRawText(this.text, start, name);
    const isCode = CODE_ELEMENTS.includes(name);
    this.restrict(start, end, isCode ? TAKES_RAW : TAKES_TEXT, `<${name}>`);
    for (const { 0: whole, 1: part = '', index } of isCode
      ? []
      : this.text.slice(start, end).matchAll(BEFORE_END_TAG)) {
      if (name.startsWith(part.toLowerCase()))
        this.restrict(start + index, start + index + whole.length, TAKES_NOTHING, 'a tag name');
    }
    // Push the element, so that its end tag closes it and not an outer one of the same name.
    this.follow(end, open.length > 0 ? [...open, name] : open);
    if (open.length > 0 || name === 'noscript') this.follow(start, afterStartTag(open, name, closesItself));
  }
}

/** In a script, `<!--` and then `<script>` make the next end tag part of the text. */
function endOfRawText(text: string, start: number, tag: string): number {
  const pattern = new RegExp(`<!(?=--)|-->|</?${tag}[\\t\\n\\f\\r />]`, 'gi');
  pattern.lastIndex = start;
  let escapes = 0;
  for (const { 0: found, index } of text.matchAll(pattern)) {
    if (found.startsWith('</') && escapes < 2) return index;
    if (tag !== 'script') continue;
    if (found === '-->') escapes = 0;
    else if (found === '<!') escapes ||= 1;
    else if (escapes > 0) escapes = found.startsWith('</') ? 1 : 2;
  }
  return text.length;
}

/** Whether `code` would end the `<script>` or `<style>` that it is put in, or keep the real end tag from doing so. */
export function breaksOutOf(tag: string, code: string): boolean {
  return endOfRawText(`${code}</${tag}>`, 0, tag) !== code.length;
}
