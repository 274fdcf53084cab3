import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { StringBuilder, sprintf } from 'wasm-collections';
import { expectNoLeaks, own } from '../../../support/leaks.js';
import { anyText, ESCAPES, LARGE } from '../samples.js';

expectNoLeaks();

describe.each(Object.entries(ESCAPES))('%s', (name, escaped) => {
  const [kind, defuse] = name.split(':');

  function check(text, start = '') {
    const builder = own(new StringBuilder(start));
    builder.appendEscaped(text, kind, { defuseFormulas: Boolean(defuse) }).appendFormat(`%{${name}}s`, text);
    expect(builder.toString() === start + escaped(text).repeat(2), JSON.stringify(text.slice(0, 50))).toBe(
      true,
    );
    builder.dispose();
  }

  test('matches plain JS on any text', () => {
    fc.assert(fc.property(anyText, fc.constantFrom('', LARGE, `я${LARGE}`), check), { numRuns: 400 });
  });

  test('matches plain JS on every unit', () => {
    const units = Array.from({ length: 0x10000 }, (_, unit) => String.fromCharCode(unit));
    for (const text of [units.join(''), units.join('a'), units.slice(0, 256).join('')]) check(text);
    const expected = units.map(escaped).join('');
    expect(own(new StringBuilder()).appendRows(`%{${name}}s`, [units]).toString() === expected).toBe(true);
  });

  test('finds a special character, a wide one or a pair at any place', () => {
    for (const before of [...Array(35).keys(), 510, 511, 512, 513]) {
      for (const special of ['"', 'я"', '😀', '\ud83d']) check(`${'a'.repeat(before)}${special}b`);
    }
    check('"\0'.repeat(70_000));
  });

  test('in a format, the precision cuts before escaping and the width pads after', () => {
    expect(sprintf(`%12.2{${name}}s|`, '"<a')).toBe(`${escaped('"<').padStart(12)}|`);
    expect(sprintf(`%{${name}}s`, -1.5)).toBe(escaped('-1.5'));
  });
});

test('refuses a wrong text, escape or option', () => {
  const builder = own(new StringBuilder('a'));
  const calls = [
    [1, 'html'],
    ['a'],
    ['a', 'xml'],
    ['a', 'csv', true],
    ['a', 'csv', { defuse: true }],
    ['a', 'csv', { defuseFormulas: 1 }],
    ['a', 'html', { defuseFormulas: true }],
  ];
  for (const args of calls) expect(() => builder.appendEscaped(...args)).toThrow(TypeError);
  expect(builder.toString()).toBe('a');
});
