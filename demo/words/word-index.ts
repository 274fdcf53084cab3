import { HashMap, StringBuilder, TreeMap } from 'wasm-collections';

const WORD_PATTERNS = {
  // An apostrophe joins two parts of a word. So do the zero-width joiners that Persian and Hindi are spelt with.
  letters: /[\p{L}\p{N}][\p{L}\p{M}\p{N}]*(?:(?:'|\p{Join_Control}+|\u180e)[\p{L}\p{M}\p{N}]+)*/gu,
  spaces: /\S+/g,
};
// biome-ignore lint/suspicious/noControlCharactersInRegex: a saved log has these escapes inside its words
const TERMINAL_COLOURS = /\x1b\[[\d;]*[mK]/g;
/** Hints for layout, which are no part of a word: the soft hyphen, word joiners and marks of direction. */
const LAYOUT_HINTS = /[\u00ad\u2060\ufeff\p{Bidi_Control}]/gu;

export type Splitting = keyof typeof WORD_PATTERNS;

/** The words from `from` on, through those that start with `through`. A prefix is both. */
export interface Query {
  readonly from: string;
  readonly through: string;
  readonly order: 'count' | 'word';
}

export interface Found {
  readonly matches: number;
  readonly rows: [word: string, count: number][];
}

/** How often each word of a text occurs, in order. */
export class WordIndex {
  readonly total: number;
  readonly counts: TreeMap<string, number>;

  /** `tokens` counts what lies between spaces. Case, accents and punctuation are handled once for each. */
  constructor(tokens: Iterable<[token: string, count: number]>, splitting: Splitting) {
    const tally = new HashMap('string', 'u32');
    let total = 0;
    for (const [token, count] of tokens) {
      const text = fold(token.replace(TERMINAL_COLOURS, ''));
      for (const word of text.match(WORD_PATTERNS[splitting]) ?? []) {
        tally.increment(word, count);
        total += count;
      }
    }
    this.total = total;
    this.counts = new TreeMap('string', 'u32', tally);
    tally.dispose();
  }

  /** The first `limit` words that match, and how many match in all. */
  search({ from, through, order }: Query, limit = this.counts.size): Found {
    if (order === 'count' && from === '' && through === '') {
      return { matches: this.counts.size, rows: this.counts.top(limit) };
    }
    const bounds = { gte: fold(from.trim()), lt: successor(fold(through.trim())) };
    const rows = [...this.counts.range(bounds)];
    if (order === 'count') rows.sort((a, b) => b[1] - a[1]);
    return { matches: rows.length, rows: rows.slice(0, limit) };
  }

  /** UTF-8 with a byte-order mark, which Excel needs. No word can run as a formula. */
  toCsv(query: Query): Uint8Array<ArrayBuffer> {
    const csv = new StringBuilder('\ufeffword,count\r\n');
    for (const [word, count] of this.search(query).rows) {
      csv.appendFormat('%{csv:defuse}s,%u\r\n', word, count);
    }
    const bytes = csv.toBytes();
    csv.dispose();
    return bytes;
  }
}

/** One spelling for upper and lower case, composed and combining accents, and both apostrophes. */
function fold(text: string): string {
  return text.replace(LAYOUT_HINTS, '').toLowerCase().normalize('NFC').replaceAll('’', "'");
}

/** The lowest string above all that start with `prefix`, if there is one. */
function successor(prefix: string): string | undefined {
  if (prefix === '') return undefined;
  const [head, last] = [prefix.slice(0, -1), prefix.charCodeAt(prefix.length - 1)];
  return last === 0xffff ? successor(head) : head + String.fromCharCode(last + 1);
}
