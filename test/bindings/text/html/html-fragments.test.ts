import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { reactive } from 'vue';
import { html, memoryUsage, raw, releaseMemory, StringBuilder, sprintf } from 'wasm-collections';
import { expectNoLeaks, own } from '../../../support/leaks.js';
import { built, template } from '../row-samples.js';
import { anyText, ESCAPES, LARGE } from '../samples.js';

expectNoLeaks();

/** What both tags make of a template, which must be the same. */
function render(text, ...values) {
  const appended = built((builder) => builder.appendHtml(template(text), ...values));
  expect(String(html(template(text), ...values))).toBe(appended);
  return appended;
}

test('any tree of fragments, iterables and values is its parts in order', () => {
  // Each gives a value and its markup.
  const { node } = fc.letrec((tie) => ({
    node: fc.oneof(
      { maxDepth: 5 },
      fc
        .oneof(anyText, fc.double(), fc.bigInt(), fc.boolean(), fc.constant(null))
        .map((value) => [value, ESCAPES.html(`${value ?? ''}`)]),
      anyText.map((text) => [raw(text), text]),
      fc
        .tuple(anyText, tie('node'), tie('node'))
        .map(([title, [a, first], [b, second]]) => [
          html`<p title="${title}">я%s${a}${b}</p>`,
          `<p title="${ESCAPES.html(title)}">я%s${first}${second}</p>`,
        ]),
      fc.tuple(fc.array(tie('node'), { maxLength: 4 }), fc.boolean()).map(([nodes, isIterator]) => {
        const values = nodes.map(([value]) => value);
        return [isIterator ? values.values() : values, nodes.map(([, markup]) => markup).join('')];
      }),
    ),
  }));
  fc.assert(
    fc.property(node, ([value, markup]) => render('<main>§</main>', value) === `<main>${markup}</main>`),
    { numRuns: 400 },
  );
});

test('a large page, of more templates than are cached, whose values use other builders', () => {
  const parts = Array.from({ length: 40 }, (_, n) => `<i>${n}${LARGE}§</i>`);
  const busy = {
    *[Symbol.iterator]() {
      for (let n = 0; n < 15; n++) sprintf(`${n}${LARGE}%d`, 1);
      yield built((other) => other.appendCsv([[releaseMemory()]])) + String(html`<b>${html`x`}</b>`).length;
    },
  };
  const rows = Array.from({ length: 3000 }, (_, n) => html`<tr>${n}${n === 1500 ? busy : '&'}</tr>`);
  const expected = rows.map((_, n) => `<tr>${n}${n === 1500 ? '0\n8' : '&amp;'}</tr>`).join('');
  const page = render(
    '<a>§</a>§<b>§</b>',
    parts.map((part) => html(template(part), '<')),
    rows,
    1,
  );
  expect(page === `<a>${parts.join('').replaceAll('§', '&lt;')}</a>${expected}<b>1</b>`).toBe(true);
});

test('a fragment holds no memory, and works as JSON, in Vue, and after a release', () => {
  const { used } = memoryUsage();
  const fragment = html`<b>${[LARGE, own(new StringBuilder('<'))]}</b>`;
  const expected = `<b>${LARGE}&lt;</b>`;
  expect(JSON.stringify([fragment, raw('<')])).toBe(JSON.stringify([expected, '<']));
  expect(memoryUsage().used).toBe(used);
  expect(releaseMemory()).toBeGreaterThan(0);
  expect(`${reactive({ fragment }).fragment}`).toBe(expected);
});

test('no data passes for a fragment or a template', () => {
  const fragment = raw('<b>');
  for (const value of [
    { ...fragment },
    { toString: () => '<b>' },
    JSON.parse('{"__proto__":{},"raw":["<b>"]}'),
    Object.create(fragment),
  ])
    expect(() => render('§', value)).toThrow(TypeError);
  expect(render('§', JSON.parse(JSON.stringify(fragment)))).toBe('&lt;b&gt;');
  expect(() => html(['<b>'])).toThrow(/html is a template tag/);
  expect(() => html(template('§'))).toThrow(/has 1 values, but got 0/);
  expect(() => raw(fragment)).toThrow(/The markup must be a string/);
});

describe('where a fragment may stand', () => {
  test.each([
    ['<a title="§">', /the attribute title/],
    ['<a ?b=§>', /the attribute \?b/],
    ['<!-- § -->', /a comment/],
    ...['title', 'textarea', 'noscript', 'iframe'].map((tag) => [
      `<${tag}>§</${tag}>`,
      new RegExp(`<${tag}>`),
    ]),
  ])('not in %s', (text, message) => {
    for (const value of [html`a`, raw('a')]) {
      expect(() => render(text, value)).toThrow(TypeError);
      expect(() => render(text, value)).toThrow(message);
    }
  });

  test('nor may an iterable', () => {
    expect(() => render('<a class="§">', ['a'])).toThrow(
      /null or undefined in the attribute class, not an array/,
    );
  });

  test.each(['script', 'style'])('only raw in <%s>, and not so that the element ends elsewhere', (tag) => {
    const text = `<${tag}>§</${tag}>§`;
    expect(render(text, raw('a<b && "<!--"'), '<')).toBe(`<${tag}>a<b && "<!--"</${tag}>&lt;`);
    expect(() => render(text, html`a`, 1)).toThrow(TypeError);
    for (const value of ['a', 1, null, [raw('a')]])
      expect(() => render(text, value, 1)).toThrow(/Only raw\(\)/);
    expect(() => render(text, raw(`"</${tag.toUpperCase()}>"`), 1)).toThrow(/inScript/);
    expect(() => render('<script>§</script>', raw('<!--<script>'))).toThrow(/inScript/);
  });

  test.each([
    '<a',
    '<a b="',
    'a <',
    '</',
    '<!',
    '<!-- a',
    '<title>',
    '<script>',
    '<svg>',
    '<select>',
    '<plaintext>',
  ])('a fragment cannot end with %s, though appendHtml can', (text) => {
    expect(() => html(template(text))).toThrow(/A fragment must end outside any tag/);
    expect(built((builder) => builder.appendHtml(template(text)))).toBe(text);
  });

  test('raw text cannot close itself, since it does not in HTML', () => {
    expect(() => html`<svg><title/></svg>`).toThrow('Write <title></title> for <title/>');
  });

  test('inside SVG, it is checked as SVG too', () => {
    const title = html`<title>if a<b then ${'onload=alert(1)'}</title>`;
    expect(render('<svg><path/></svg>§', title)).toBe(
      '<svg><path/></svg><title>if a<b then onload=alert(1)</title>',
    );
    expect(() => render('<svg>§</svg>', html`<g>${[title]}</g>`)).toThrow(
      /inside <svg>.*name of an attribute/,
    );
    expect(render('<svg>§</svg>', html`<g><title>${'<'}</title></g>`)).toBe(
      '<svg><g><title>&lt;</title></g></svg>',
    );
    expect(render('<select>§</select>', html`<option ?selected=${1}>a`)).toBe(
      '<select><option selected>a</select>',
    );
  });
});

test('a boolean attribute is there or not', () => {
  for (const on of [true, 1, 'false', {}, []])
    expect(render('<input ?checked=§>§', on, html`a`)).toBe('<input checked>a');
  for (const off of [false, 0, '', null, undefined, NaN])
    expect(render('<input ?checked=§>', off)).toBe('<input >');
  expect(render(`<a ?b="§" c="§" ?d = '§'\n?e=§/>`, 1, '"', 0, 1)).toBe('<a b c="&quot;" \ne/>');
  expect(built((builder) => builder.appendHtml`<a ?b=${1}`)).toBe('<a b');
  for (const text of ['<a ?b=x§>', '<a ?b=§x>', '<a onclick ?b=§ =c>', '<a ?=§>'])
    expect(() => render(text, 1)).toThrow(SyntaxError);
});

test('a value that is refused deep inside appends nothing', () => {
  const list = [];
  list.push(html`<li>${list}</li>`);
  const builder = own(new StringBuilder('a'));
  const many = Array(3000).fill(html`<p>${1}</p>`);
  expect(() => builder.appendHtml`${many}${list}`).toThrow(/nested 1000 deep/);
  expect(() => builder.appendHtml`${many}${html`${1}${[Promise.resolve()]}`}`).toThrow(/Value 2 .* promise/);
  expect(() => builder.appendHtml`${many}${Uint8Array.of(97)}`).toThrow(/Value 2 .* bytes; decode/);
  expect(builder.toString()).toBe('a');
});
