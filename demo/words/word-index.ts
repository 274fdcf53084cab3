import { HashMap, StringBuilder, TreeMap } from 'wasm-collections';

const WORD_PATTERNS = {
  letters: /[\p{L}\p{N}][\p{L}\p{M}\p{N}]*(?:'[\p{L}\p{M}\p{N}]+)*/gu,
  spaces: /\S+/g,
};

export type Splitting = keyof typeof WORD_PATTERNS;

/** The words from `from` on, through those that start with `through`. A prefix is both. */
export interface Query {
  readonly from: string;
  readonly through: string;
  readonly order: 'count' | 'word';
}

/** How often each word of a text occurs, in order. */
export class WordIndex {
  readonly total: number;
  readonly counts: TreeMap<string, number>;

  constructor(text: string, splitting: Splitting) {
    const tally = new HashMap('string', 'u32');
    let total = 0;
    for (const [word] of fold(text).matchAll(WORD_PATTERNS[splitting])) {
      tally.increment(word);
      total++;
    }
    this.total = total;
    this.counts = new TreeMap('string', 'u32', tally);
    tally.dispose();
  }

  search({ from, through, order }: Query): [word: string, count: number][] {
    const bounds = { gte: fold(from.trim()), lt: successor(fold(through.trim())) };
    const rows = [...this.counts.range(bounds)];
    return order === 'count' ? rows.sort((a, b) => b[1] - a[1]) : rows;
  }

  /** UTF-8 with a byte-order mark, which Excel needs. No word can run as a formula. */
  toCsv(query: Query): Uint8Array<ArrayBuffer> {
    const csv = new StringBuilder('\ufeffword,count\r\n');
    for (const [word, count] of this.search(query)) {
      csv.appendFormat('%{csv:defuse}s,%u\r\n', word, count);
    }
    const bytes = csv.toBytes();
    csv.dispose();
    return bytes;
  }
}

/** One spelling for upper and lower case, composed and combining accents, and both apostrophes. */
function fold(text: string): string {
  return text.toLowerCase().normalize('NFC').replaceAll('’', "'");
}

/** The lowest string above all that start with `prefix`, if there is one. */
function successor(prefix: string): string | undefined {
  if (prefix === '') return undefined;
  const [head, last] = [prefix.slice(0, -1), prefix.charCodeAt(prefix.length - 1)];
  return last === 0xffff ? successor(head) : head + String.fromCharCode(last + 1);
}
