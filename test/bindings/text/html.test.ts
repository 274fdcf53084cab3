import fc from 'fast-check';
import { expect, test } from 'vitest';
import { memoryUsage, StringBuilder } from 'wasm-collections';
import { expectNoLeaks, own } from '../../support/leaks.js';
import { built } from './row-samples.js';
import { anyText, ESCAPES, LARGE } from './samples.js';

expectNoLeaks();

/** A template in which each `§` is a value. */
const template = (text) => Object.assign(text.split('§'), { raw: [] });
const html = (text, value = 'v') =>
  built((builder) =>
    builder.appendHtml(
      template(text),
      ...text
        .split('§')
        .slice(1)
        .map(() => value),
    ),
  );

test('literals are markup, and values are escaped', () => {
  const value = fc.oneof(
    anyText,
    fc.double(),
    fc.integer(),
    fc.bigInt(),
    fc.constantFrom(true, false, null, undefined),
  );
  const property = fc.property(fc.array(fc.tuple(value, value), { maxLength: 30 }), (pairs) => {
    const page = built((builder) => {
      for (const [a, b] of pairs)
        builder.appendHtml`<li style="width:100%d" title='${a}'>я\u{1f600}${b}%</li>\n`;
    });
    const lines = pairs.map((pair) => pair.map((each) => ESCAPES.html(`${each ?? ''}`)));
    expect(page).toBe(lines.map(([a, b]) => `<li style="width:100%d" title='${a}'>я😀${b}%</li>\n`).join(''));
  });
  fc.assert(property, { numRuns: 150 });
});

test('a builder is escaped too, even the same one', () => {
  const builder = own(new StringBuilder('<b>'));
  expect(builder.appendHtml`<i>${builder}</i>`.toString()).toBe('<b><i>&lt;b&gt;</i>');
});

test.each([
  '§',
  'a < § > b',
  '<a href="/x?q=§&r=§" data-on=\'§\' b>§</a>',
  '<a title = "it\'s > §">',
  '<!-- § -->§',
  '<script>if (a<b) c="</p>"</script>§',
  '<style>a{}</STYLE >§',
  '<scripted>§',
  '<!doctype html><title>§</title>',
  '<script><!-- --><script></script>§',
  '<a b=c d="§">',
  '\0§',
])('%j is accepted', (text) => {
  expect(html(text, '<')).toBe(text.replaceAll('§', '&lt;'));
});

test.each([
  ['<a href=§>', /unquoted attribute/],
  ['<a title="§" href = /x/§>', /Value 2 .* unquoted attribute/],
  ['<a onclick="go(§)">', /attribute onclick/],
  ["<a\nOnLoad='§'>", /attribute OnLoad/],
  ['<iframe srcdoc="§">', /attribute srcdoc/],
  ['<§>', /tag name/],
  ['<h§>', /tag name/],
  ['</§>', /tag name/],
  ['<a §>', /name of an attribute/],
  ['<a b="c"§>', /name of an attribute/],
  ['<a data-§="c">', /name of an attribute/],
  ['<script>let a = "§"</script>', /<script>/],
  ['<SCRIPT src="a>b"/>§', /<script>/],
  ['<script><!--<script></script>§</script>', /<script>/],
  ['<style>a { color: § }</style>', /<style>/],
  ['<!-- §> -->', /comment/],
])('%j is a SyntaxError', (text, message) => {
  expect(() => html(text)).toThrow(SyntaxError);
  expect(() => html(text)).toThrow(message);
});

test('bad values and bad calls append nothing', () => {
  const builder = own(new StringBuilder('a'));
  for (const value of [{}, ['a', {}], new Date(), () => {}, Symbol()]) {
    expect(() => builder.appendHtml`<b>${1}${value}</b>`).toThrow(/Value 2 of the template must be/);
  }
  for (const literals of ['<b>', ['<b>'], undefined])
    expect(() => builder.appendHtml(literals)).toThrow(/template tag/);
  expect(() => builder.appendHtml`\unicode`).toThrow(SyntaxError);
  expect(() => builder.appendHtml(template(LARGE + LARGE))).toThrow(RangeError);
  expect(() => builder.appendHtml(template('§'.repeat(4097)))).toThrow(RangeError);
  expect(builder.toString()).toBe('a');
});

test('after a large page, only the first small one from the same template holds memory', () => {
  const page = (count) => {
    const builder = own(new StringBuilder());
    const { used } = memoryUsage();
    for (let i = 0; i < count; i++) builder.appendHtml`<p>${'я&'}</p>`;
    expect(builder.toString()).toBe('<p>я&amp;</p>'.repeat(count));
    return memoryUsage().used > used;
  };
  expect([75, 1000, 75, 75, 1].map(page)).toEqual([false, true, true, false, false]);
});
