import fc from 'fast-check';
import { expect, test } from 'vitest';
import { memoryUsage, StringBuilder } from 'wasm-collections';
import { expectNoLeaks, own } from '../../../support/leaks.js';
import { built, template } from '../row-samples.js';
import { anyText, ESCAPES, LARGE } from '../samples.js';

expectNoLeaks();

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
  '<title>if a<b then §</title>',
  '<textarea><!-- </textarea>§',
  '<noscript><img src="§"></noscript>',
  '<svg><title>§</title><style><![CDATA[a>b{}]]></style><path d="§"/></svg><script>a<b</script>§',
  '<select><option>a<option>§</select><title>a<b §</title>',
  '<a title="JavaScript: §" href="/go?to=javascript:§"><img src="data:image/png;base64,§">',
  '<a x-data="{ a: \'b\', c: § }" :user="§">',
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
  ['<textarea><!-- </textarea><script>x=§</script>', /<script>/],
  ['<textarea><a href="</textarea><script>x=§</script>', /<script>/],
  ['<noscript><a href="</noscript><script>x=§</script>', /<script>/],
  ['<noscript><a href=§></noscript>', /unquoted attribute/],
  ['<title><§</title>', /tag name/],
  ['<title></tit§</title>', /tag name/],
  ['<svg><title><a href=§></title>', /unquoted attribute/],
  ['<svg><script><!--</script>-->§', /<script>/],
  ['<svg><foreignObject><p></svg></p></foreignObject><style><a §>', /attribute/],
  ['<svg><![CDATA[ > <a b="]]><script>§', /<script>/],
])('%j is a SyntaxError', (text, message) => {
  expect(() => html(text)).toThrow(SyntaxError);
  expect(() => html(text)).toThrow(message);
});

test.each([
  `<a href="javascript:go('§')">`,
  '<a HREF=" Java\tScript&colon;go(§)">',
  '<form action="&#106;avascript:§">',
  '<iframe src="data:text/html,§"></iframe>',
  ...['@click', 'x-on:click', 'v-on:click.stop', 'hx-on:click', 'data-hx-on-click', 'x-init'].map(
    (name) => `<a ${name}="go(§)">`,
  ),
  `<a x-data="{ name: '§' }">`,
  '<a :title="`a §`">',
])('%j takes only numbers and words', (text) => {
  for (const value of [-1.5, 7n, true, '', 'a_b-1', 'Müller'])
    expect(html(text, value)).toBe(text.replace('§', value));
  for (const value of ["');alert(1)//", 'a b', 'a.b', '%27', own(new StringBuilder('('))]) {
    expect(() => html(text, value)).toThrow(TypeError);
    expect(() => html(text, value)).toThrow(/Value 1 of the template is code in the attribute/);
  }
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
