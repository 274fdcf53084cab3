import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decode } from '../../demo/decode.js';
import { asUtf8, carryOut, indexOf, timedPart } from '../../demo/words/jobs.js';

const SAMPLE = readFileSync(new URL('../../demo/words/sample.txt', import.meta.url), 'utf8');
const ALL = { from: '', through: '', order: 'word' };
const utf16 = (text) => Buffer.from(text, 'utf16le');
const countsOf = (bytes, splitting = 'letters') => indexOf(asUtf8(bytes).bytes, splitting).search(ALL).rows;

describe('reading a file', () => {
  it.each([
    ['a byte-order mark', (text) => Buffer.from(`\ufeff${text}`)],
    ['UTF-16LE', (text) => utf16(`\ufeff${text}`)],
    ['UTF-16BE', (text) => utf16(`\ufeff${text}`).swap16()],
    ['UTF-16LE without a mark', utf16],
    ['UTF-16BE without a mark', (text) => utf16(text).swap16()],
    ['CRLF', (text) => Buffer.from(text.replaceAll('\n', '\r\n'))],
    ['CR', (text) => Buffer.from(text.replaceAll('\n', '\r'))],
    ['combining accents', (text) => Buffer.from(text.normalize('NFD'))],
    ['terminal colours', (text) => Buffer.from(`\x1b[1;31m${text}\x1b[0m`)],
    ['curly apostrophes', (text) => Buffer.from(text.replaceAll("'", '’'))],
  ])('gives the same counts with %s', (_, save) => {
    for (const text of [SAMPLE, 'море и море', '一丁 一丁']) {
      for (const splitting of ['letters', 'spaces']) {
        expect(countsOf(save(text), splitting)).toEqual(countsOf(Buffer.from(text), splitting));
      }
    }
  });

  it.each([
    ['Latin-1', Buffer.from('one\r\ntwo\r\ncafé au lait', 'latin1'), 'Line 3 is not valid UTF-8'],
    ['UTF-16 that is cut short', utf16('\ufeffone\ntwo').subarray(0, -1), 'Line 2 is not valid UTF-16LE'],
    ['UTF-32', Buffer.from([0xff, 0xfe, 0, 0, 0x61, 0, 0, 0]), 'UTF-32'],
    ['a zip archive', Buffer.from('PK\x03\x04\x14\0\0\0'), 'Line 1 has binary data (character code 3)'],
  ])('refuses %s', (_, bytes, message) => {
    expect(() => decode(bytes)).toThrow(message);
  });

  it('takes a replacement character that the file really has', () => {
    expect(decode(Buffer.from('a \ufffd')).text).toBe('a \ufffd');
  });

  it('explains a word that is too long', async () => {
    const file = new Blob(['я'.repeat(15e6)]);
    await expect(carryOut({ job: 'count', file, splitting: 'letters' })).rejects.toThrow('too long to count');
  });

  it('times the start of a large file, in whole characters', () => {
    expect(timedPart(Buffer.from('東'.repeat(2e6))).length).toBe(4_999_998);
  });

  it('refuses a huge file without reading it', async () => {
    await expect(carryOut({ job: 'count', file: { size: 201e6 } })).rejects.toThrow('up to 200 MB');
  });
});

describe('the word index', () => {
  it('counts words whatever their case and punctuation', () => {
    const index = indexOf(Buffer.from("The cat's hat;the CAT'S 'hat',\u00a0the 2nd café."), 'letters');
    expect(index.total).toBe(9);
    expect(index.search({ ...ALL, order: 'count' }).rows.join(' ')).toBe("the,3 cat's,2 hat,2 2nd,1 café,1");
    expect(index.search({ ...ALL, from: 'c', order: 'count' }, 1)).toEqual({
      matches: 4,
      rows: [['the', 3]],
    });
  });

  it.each(['letters', 'spaces'])(
    'counts a word with an invisible character in it once, split by %s',
    (splitting) => {
      const persian = 'می\u200cخواهم';
      const hindi = 'क्\u200dष';
      const text = `co\u00adoperate cooperate \u200ecoop\u2060erate ${persian} ${hindi}`;
      expect(countsOf(Buffer.from(text), splitting)).toEqual([
        ['cooperate', 3],
        [persian, 1],
        [hindi, 1],
      ]);
    },
  );

  it('finds what a filter over all words finds', () => {
    const word = (minLength) =>
      fc.string({ unit: fc.constantFrom('a', 'b', 'я', '😀', '\uffff'), minLength, maxLength: 3 });
    fc.assert(
      fc.property(fc.array(word(1), { size: 'medium' }), word(0), word(0), (words, from, through) => {
        const expected = [...new Set(words)]
          .sort()
          .filter((found) => found >= from && (found <= through || found.startsWith(through)))
          .map((found) => [found, words.filter((other) => other === found).length]);
        expect(
          indexOf(Buffer.from(words.join(' ')), 'spaces').search({ ...ALL, from, through }).rows,
        ).toEqual(expected);
      }),
      { seed: 1 },
    );
  });

  it('writes a CSV in which words stay text', () => {
    const csv = Buffer.from(indexOf(Buffer.from('=1+2 @a a,b "q" é é'), 'spaces').toCsv(ALL)).toString();
    expect(csv).toBe(`\ufeffword,count\r\n"""q""",1\r\n"'=1+2",1\r\n"'@a",1\r\n"a,b",1\r\né,2\r\n`);
  });
});
