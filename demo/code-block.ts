import { element } from './dom.js';

const KEYWORDS =
  'as async await bool break case char class const continue default do double else enum export extends extern ' +
  'false for from function if import inline int interface let new of private readonly return sizeof static ' +
  'struct switch this throw true try type typedef union unsigned using void while';

// Enough of TypeScript and C for colour. Each group is a class in the style sheet.
const TOKEN = new RegExp(
  [
    /(?<comment>\/\/.*|\/\*[\s\S]*?\*\/)/.source,
    /(?<string>"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`(?:\\.|[^`\\\n])*`)/.source,
    `(?<keyword>^#\\w+|(?<![.\\w])(?:${KEYWORDS.replaceAll(' ', '|')})\\b)`,
    /(?<literal>\b\d[\w.]*)/.source,
  ].join('|'),
  'gm',
);

/** `source`, coloured, under a caption. */
export function codeBlock(caption: string, source: string): HTMLElement {
  const pre = element('pre', '');
  let end = 0;
  for (const { 0: token, index, groups = {} } of source.matchAll(TOKEN)) {
    const kind = Object.keys(groups).find((name) => groups[name] !== undefined) ?? '';
    pre.append(source.slice(end, index), element('span', kind, token));
    end = index + token.length;
  }
  pre.append(source.slice(end));
  // It scrolls, so a keyboard must reach it.
  pre.tabIndex = 0;
  return element('figure', 'code', element('figcaption', '', caption), pre);
}
