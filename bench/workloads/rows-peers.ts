// The fastest plain JS that we found for rows to JSON and HTML, as UTF-8.

const CHUNK_UNITS = 32768;
const JSON_BATCH_ROWS = 256;
const encoder = new TextEncoder();

/** Encodes pieces into one growing buffer, which is faster than a buffer for each. */
export class Utf8Sink {
  private bytes = new Uint8Array(4 * CHUNK_UNITS);
  private size = 0;

  write(text: string): void {
    if (this.bytes.length - this.size < 3 * text.length) {
      const larger = new Uint8Array(2 * this.bytes.length + 3 * text.length);
      larger.set(this.result());
      this.bytes = larger;
    }
    this.size += encoder.encodeInto(text, this.bytes.subarray(this.size)).written;
  }

  result(): Uint8Array {
    return this.bytes.subarray(0, this.size);
  }
}

export function encode(text: string): Uint8Array {
  return globalThis.Buffer?.from(text) ?? encoder.encode(text);
}

/** Encodes every 32 KB, before the engine's string grows deep. */
export function inChunks<Row>(
  first: string,
  rows: readonly Row[],
  line: (row: Row) => string,
  last = '',
): Uint8Array {
  let sink: Utf8Sink | undefined;
  let text = first;
  for (const row of rows) {
    text += line(row);
    if (text.length < CHUNK_UNITS) continue;
    sink ??= new Utf8Sink();
    sink.write(text);
    text = '';
  }
  sink?.write(text + last);
  return sink?.result() ?? encode(text + last);
}

/** `stringify` takes an array of rows. */
export function jsonInBatches<Row>(rows: readonly Row[], stringify: (rows: Row[]) => string): Uint8Array {
  if (rows.length <= JSON_BATCH_ROWS) return encode(stringify(rows as Row[]));
  const sink = new Utf8Sink();
  let join = 0;
  for (let first = 0; first < rows.length; first += JSON_BATCH_ROWS) {
    const json = stringify(rows.slice(first, first + JSON_BATCH_ROWS));
    sink.write(first + JSON_BATCH_ROWS < rows.length ? json.slice(0, -1) : json);
    // The batch's own bracket becomes the comma.
    if (first > 0) sink.result()[join] = 0x2c;
    join = sink.result().length;
  }
  return sink.result();
}
