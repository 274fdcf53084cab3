// Finds the places in a template where escaping cannot protect a value, by the tokenizer of the HTML standard.

/** Stands for a value in the joined text. */
const HOLE = '\0';

// biome-ignore-start lint/suspicious/noControlCharactersInRegex: NUL is the hole.
/** A comment; the start of a tag; or a doctype or the like, which ends at the first `>`. */
const MARKUP = /<!--(?:-?>|[\s\S]*?(?:--!?>|$))|<(\/?)([a-z\0][^\t\n\f\r />]*)|<[!?/][^>]*/gi;
/** Nothing more if the tag ends; otherwise an attribute's name, and its value if it has one. */
const ATTRIBUTE =
  /[\t\n\f\r /]*(?:>|$|([^\t\n\f\r />][^\t\n\f\r />=]*)(?:[\t\n\f\r ]*=[\t\n\f\r ]*("[^"]*"?|'[^']*'?|[^\t\n\f\r >]*))?)/y;
/** A value that could complete the `<!--` or `-->` around it. */
const COMMENT_EDGE = /^<!-?\0|\0-?!?>/;
// biome-ignore-end lint/suspicious/noControlCharactersInRegex: NUL is the hole.

export interface UnsafePlace {
  /** Which value it is, from 0. */
  readonly index: number;
  /** Such as `a tag name`. */
  readonly context: string;
}

/** The first such place among `literals`, which have a value between each two. */
export function findUnsafePlace(literals: readonly string[]): UnsafePlace | undefined {
  const text = literals.map((literal) => literal.replaceAll(HOLE, '\ufffd')).join(HOLE);
  for (const [start, end, context] of unsafeSpans(text)) {
    if (text.slice(start, end).includes(HOLE))
      return { index: text.slice(0, start).split(HOLE).length - 1, context };
  }
  return undefined;
}

type Span = readonly [start: number, end: number, context: string];

function* unsafeSpans(text: string): Generator<Span> {
  let at = 0;
  const next = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (match) at = pattern.lastIndex;
    return match;
  };
  for (let markup = next(MARKUP); markup; markup = next(MARKUP)) {
    const [whole, slash, tag] = markup;
    if (tag === undefined) {
      const edge = COMMENT_EDGE.exec(whole);
      if (edge) yield [markup.index + edge.index, at, 'the start or end of a comment'];
      continue;
    }
    yield [markup.index, at, 'a tag name'];
    for (let attribute = next(ATTRIBUTE); attribute?.[1] !== undefined; attribute = next(ATTRIBUTE)) {
      const [, name, value = ''] = attribute;
      const valueStart = at - value.length;
      yield [attribute.index, valueStart, 'the name of an attribute'];
      if (!/^["']/.test(value)) yield [valueStart, at, 'an unquoted attribute'];
      if (/^(on|srcdoc$)/i.test(name)) yield [valueStart, at, `the attribute ${name}`];
    }
    if (slash === '' && /^(script|style)$/i.test(tag)) {
      const start = at;
      at = endOfRawText(text, start, tag.toLowerCase());
      yield [start, at, `<${tag.toLowerCase()}>`];
    }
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
