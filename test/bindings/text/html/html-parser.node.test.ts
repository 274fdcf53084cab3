// No value may become markup or script, as parse5 reads the page.
import { parse } from 'parse5';
import { expect, test } from 'vitest';
import { html } from 'wasm-collections';
import { expectNoLeaks } from '../../../support/leaks.js';
import { built, template } from '../row-samples.js';
import { seededRandom } from '../samples.js';

expectNoLeaks();

const both = (tags) => tags.split(' ').flatMap((tag) => [`<${tag}>`, `</${tag}>`]);
const TAGS = [
  '<a',
  '<p>',
  '</p>',
  '<',
  '</',
  '>',
  '/>',
  ' ',
  ' b',
  ' onx',
  '=',
  '"',
  "'",
  '/',
  ' t="',
  '">',
  ' ?c=§',
];
const COMMENTS = ['<!--', '-->', '-', '<!', '!'];
const HAZARDS = [
  '<a b=§>',
  '<a t="§">',
  '<a t="',
  '">',
  '<a §>',
  '<b c',
  '>',
  '<!--',
  '-->',
  ...both('script'),
];
const VOCABULARIES = {
  'tags and comments': [...TAGS, ...COMMENTS, ...both('script'), '<STYLE >', '</style>'],
  'raw text': [
    ...HAZARDS,
    '<',
    '</',
    '</tit',
    '</title',
    ...both('title textarea noscript iframe xmp noembed style'),
  ],
  'SVG and MathML': [
    ...HAZARDS,
    '<![CDATA[',
    ']]>',
    ']',
    '<title/>',
    '<svg/>',
    ...both('svg svg math mi foreignObject title style p'),
  ],
  select: [...HAZARDS, '<option>', ...both('select title style textarea noscript')],
};
const ATTACKS = [
  'y z=1',
  '"\'><i>',
  '--',
  '/',
  '!--',
  'script ',
  '/title ',
  'le ',
  ']',
  ']]',
  'CDATA[',
  '/noscript ',
];

/** The tree without its text and attribute values, unless they are code. */
function outline(node, isCode = false) {
  if (node.nodeName === '#text') return isCode ? [node.value] : [];
  const attributes = node.attrs?.map(({ name, value }) =>
    name.startsWith('on') ? `${name}=${value}` : name,
  );
  const holdsCode = /^(script|style)$/.test(node.nodeName);
  return [[node.nodeName, attributes, node.childNodes?.flatMap((child) => outline(child, holdsCode))]];
}

/** Whether `use` passes the package's checks. */
function isAccepted(use) {
  try {
    use();
    return true;
  } catch (error) {
    if (error instanceof SyntaxError || /is a fragment/.test(error.message)) return false;
    throw error;
  }
}

const valuesOf = ({ children }, value) =>
  children.map((child) => (child ? html(child.literals, ...valuesOf(child, value)) : value));

const pageOf = (tree, value) =>
  built((builder) => builder.appendHtml(tree.literals, ...valuesOf(tree, value)));

/** The end closes a tag that is still open, which the parser would drop. */
const outlinesOf = (page) =>
  [true, false].map((scriptingEnabled) =>
    JSON.stringify(outline(parse(`<body>${page}"'>`, { scriptingEnabled }))),
  );

test.each(Object.entries(VOCABULARIES))('templates of %s', (_, pieces) => {
  const random = seededRandom(pieces.length);
  const pick = (items) => items[Math.floor(random() * items.length)];
  const markup = () => Array.from({ length: random() * 7 }, () => pick(pieces)).join('');
  // Trees that were accepted as fragments become the values of later ones.
  const fragments = [];
  const counts = { flat: 0, nested: 0 };
  for (let run = 0; run < 4000; run++) {
    const literals = template(`${markup()}§${markup()}`);
    const children = literals.slice(1).map(() => (random() < 0.5 ? pick(fragments) : undefined));
    const tree = { literals, children };
    if (!isAccepted(() => pageOf(tree, 'x'))) continue;
    counts[children.some(Boolean) ? 'nested' : 'flat']++;
    const page = pageOf(tree, 'x');
    const harmless = outlinesOf(page);
    for (const value of ATTACKS)
      expect(outlinesOf(pageOf(tree, value)), `${value} in ${page}`).toEqual(harmless);
    if (page.length < 150 && isAccepted(() => html(literals, ...children))) fragments.push(tree);
  }
  expect(counts.flat).toBeGreaterThan(300);
  expect(counts.nested).toBeGreaterThan(100);
});
