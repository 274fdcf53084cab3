// Attributes whose value runs as code. The browser decodes character references first, so escaping does not help.

/** Event handlers of Vue, Alpine, htmx and Datastar, and what Alpine runs at once. */
const HANDLER = /^(@|(x-on|v-on|data-on):|(data-)?hx-on|x-(init|effect)$)/;
/** Expressions of Vue and Alpine. A value may be a whole one, such as JSON; only inside a string literal is it code. */
const EXPRESSION = /^(:|[xv]-(bind|data|text|html|show|if|else-if|for|model)\b)/;
/** Attributes that hold a URL. `from`, `to` and `values` can set one through an SVG animation. */
const URL_ATTRIBUTE = /^((xlink:)?href|src|(form)?action|data|from|to|values)$/;
const CODE_URL = /^(javascript:|vbscript:|data:(text|application)\/(x?html|javascript))/i;
const REFERENCE = /&(?:#(\d+);?|#x([\da-f]+);?|(colon|sol|quot|apos|tab|newline);)/gi;
const NAMED: Readonly<Record<string, string>> = { colon: ':', sol: '/', quot: '"', apos: "'" };
const CLOSED_STRING = /(['"`])(?:\\.|(?!\1)[^\\])*\1/gs;

/** Whether a value would be part of code. `before` is the attribute's own text up to it, and `name` is in lower case. */
export function isInCode(name: string, before: string): boolean {
  if (HANDLER.test(name)) return true;
  if (EXPRESSION.test(name)) return /['"`]/.test(decoded(before).replace(CLOSED_STRING, ''));
  return URL_ATTRIBUTE.test(name) && CODE_URL.test(decoded(before).replace(/^[\0- ]+|[\t\n\r]/g, ''));
}

/** Undoes the character references that could spell a scheme or a quote. */
function decoded(text: string): string {
  return text.replace(REFERENCE, (_, decimal, hex, name) =>
    name
      ? (NAMED[name.toLowerCase()] ?? '\t')
      : String.fromCharCode(Math.min(decimal ? Number(decimal) : Number.parseInt(hex, 16), 0xffff)),
  );
}
