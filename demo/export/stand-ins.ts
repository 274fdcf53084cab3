// JSON.parse rounds long numbers, and an object lists keys such as "2024" before the others. So the scan swaps those
// for stand-ins, and they are swapped back when the table is made.

/** A long number becomes `{ "#": "its digits" }`, and an awkward key becomes `"#0"`, `"#1"` and so on. */
const MARK = '#';
/** A key with a dot could be read as a path. One with a backslash has escapes, which could spell any of these. */
const AWKWARD_KEY = /^[\d#]|[.\\]/;
/** A double holds any 15 digits, but not any 16, nor every exponent of three. */
const LONG_NUMBER = /^-?[\d.]{16}|[eE][+-]?\d{3}/;

export class StandIns {
  private readonly keys: string[] = [];
  private readonly standIns = new Map<string, string>();
  private hasNumbers = false;

  /** The JSON to put in the place of a key, which comes with its quotes. Undefined if it can stay. */
  forKey(token: string): string | undefined {
    if (!isAwkward(token.slice(1, -1))) return undefined;
    const key: string = JSON.parse(token);
    if (!isAwkward(key)) return JSON.stringify(key);
    if (!this.standIns.has(key)) this.standIns.set(key, `"${MARK}${this.keys.push(key) - 1}"`);
    return this.standIns.get(key);
  }

  /** The same for any other token. */
  forValue(token: string): string | undefined {
    if (!LONG_NUMBER.test(token) || `${Number(token)}` === token) return undefined;
    this.hasNumbers = true;
    return `{"${MARK}":"${token}"}`;
  }

  /** The key as the file has it. */
  nameOf(key: string): string {
    return key.startsWith(MARK) ? this.keys[Number(key.slice(1))] : key;
  }

  /** A parsed value as a cell. If it may have stand-ins inside, that is the text which the file had. */
  cellOf(value: unknown): unknown {
    const mayHaveStandIns = this.hasNumbers || this.keys.length > 0;
    return mayHaveStandIns && typeof value === 'object' && value !== null ? this.jsonOf(value) : value;
  }

  private jsonOf(value: unknown): string {
    if (Array.isArray(value)) return `[${value.map((item) => this.jsonOf(item))}]`;
    if (!isObject(value)) return isLongNumber(value) ? value[MARK] : JSON.stringify(value);
    const members = Object.entries(value).map(
      ([key, item]) => `${JSON.stringify(this.nameOf(key))}:${this.jsonOf(item)}`,
    );
    return `{${members}}`;
  }
}

/** A row that lacks a key such as "constructor" must not inherit a value for it. */
function isAwkward(key: string): boolean {
  return AWKWARD_KEY.test(key) || key in Object.prototype;
}

function isLongNumber(value: unknown): value is { [MARK]: string } {
  return typeof value === 'object' && value !== null && MARK in value;
}

/** Whether the file has an object where parsing gave `value`. */
export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !isLongNumber(value);
}
