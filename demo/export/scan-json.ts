// JSON.parse takes only one value, and often does not say where a fault is. This pass splits and checks the text first.
import { lineAt } from '../decode.js';
import type { StandIns } from './stand-ins.js';

const MAX_DEPTH = 200;
const SPACE = /[ \t\r\n]*/y;
const TOKEN =
  // biome-ignore lint/suspicious/noControlCharactersInRegex: JSON forbids them in a string
  /[[\]{}:,]|"[^"\\\x00-\x1f]*(?:\\(?:["\\/bfnrt]|u[\da-fA-F]{4})[^"\\\x00-\x1f]*)*"|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y;
/** A token that the end of the file interrupts. */
const LAST_TOKEN = /^(?:"(?:[^"\\\r\n]|\\.)*\\?|[\w.+-]*)\s*$/;

/** What may come next. `next` is a comma or a closing bracket. */
type Expected = 'value' | 'key' | 'colon' | 'next';

export interface Scanned {
  /** Where it starts in the text. */
  readonly start: number;
  /** Valid JSON. What JSON.parse would change has a stand-in. */
  readonly json: string;
  /** Where each of its items starts, if it is an array. */
  readonly itemStarts: readonly number[];
}

/** The JSON values that follow one another in `text`. Throws at the first fault, and names its line. */
export function* scanJson(text: string, standIns: StandIns): Generator<Scanned> {
  let start = afterSpace(text, 0);
  while (start < text.length) {
    const { end, ...value } = scanValue(text, start, standIns);
    yield value;
    start = afterSpace(text, end);
  }
}

function scanValue(text: string, start: number, standIns: StandIns): Scanned & { end: number } {
  const closers: string[] = [];
  const itemStarts: number[] = [];
  let expected: Expected = 'value';
  let mayClose = false;
  let json = '';
  let copied = start;
  let end = start;
  do {
    const at = afterSpace(text, end);
    TOKEN.lastIndex = at;
    const first = TOKEN.test(text) ? text[at] : '';
    const closer = closers.at(-1);
    end = TOKEN.lastIndex;
    let standIn: string | undefined;
    if (mayClose && first === closer) {
      closers.pop();
      expected = 'next';
    } else if (expected === 'next' && first === ',') expected = closer === '}' ? 'key' : 'value';
    else if (expected === 'key' && first === '"') {
      expected = 'colon';
      standIn = standIns.forKey(text.slice(at, end));
    } else if (expected === 'colon' && first === ':') expected = 'value';
    else if (expected === 'value' && first && !']}:,'.includes(first)) {
      if (closers.length === 1 && closer === ']') itemStarts.push(at);
      expected = first === '{' ? 'key' : first === '[' ? 'value' : 'next';
      if (expected !== 'next') closers.push(first === '{' ? '}' : ']');
      else if (first !== '"') standIn = standIns.forValue(text.slice(at, end));
    } else throw fault(text, start, at, describe(expected, closer));
    if (standIn) {
      json += text.slice(copied, at) + standIn;
      copied = end;
    }
    if (closers.length > MAX_DEPTH)
      throw new Error(`Line ${lineAt(text, at)} is nested over ${MAX_DEPTH} levels deep.`);
    mayClose = expected === 'next' || first === '{' || first === '[';
  } while (closers.length > 0);
  return { start, end, itemStarts, json: json + text.slice(copied, end) };
}

function afterSpace(text: string, index: number): number {
  if (text.charCodeAt(index) > 32) return index;
  SPACE.lastIndex = index;
  SPACE.test(text);
  return SPACE.lastIndex;
}

function describe(expected: Expected, closer = ''): string {
  return { value: 'a value', key: 'a key in double quotes', colon: 'a colon', next: `a comma or ${closer}` }[
    expected
  ];
}

function fault(text: string, start: number, at: number, expected: string): Error {
  const rest = text.slice(at, at + 1e5);
  if (at > start && at + rest.length === text.length && LAST_TOKEN.test(rest)) {
    const line = lineAt(text, text.trimEnd().length);
    return new Error(`It ends on line ${line} in the middle of the JSON, so it may be cut short.`);
  }
  const line = lineAt(text, at);
  TOKEN.lastIndex = at;
  if (rest[0] === '"' && !TOKEN.test(text)) {
    return new Error(`Line ${line} has a string that is not closed, or that holds a tab or a bad \\ escape.`);
  }
  const code = rest.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
  const found = /^[\s\p{C}]/u.test(rest)
    ? `the invisible character U+${code}`
    : `“${/^.{1,20}/u.exec(rest)}”`;
  return new Error(`Line ${line} is not valid JSON: it has ${found} where ${expected} should be.`);
}
