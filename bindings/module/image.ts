// Turns a module that is embedded in JavaScript back into its bytes. `wasm/pack-image.ts` describes the format.

/** A module as it is embedded in JavaScript. */
export interface Image {
  readonly name: string;
  /** The bytes of its `.wasm` file. */
  bytes(): Uint8Array<ArrayBuffer>;
}

const BASE64_DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';

export function unpack(packed: Uint8Array, size: number): Uint8Array<ArrayBuffer> {
  // The packed bytes lie behind the result, so that literals too are copied without making a view of each run.
  const bytes = new Uint8Array(size + packed.length);
  bytes.set(packed, size);
  let nextNumber = size;
  const readNumber = (): number => {
    const byte = bytes[nextNumber++];
    return byte < 128 ? byte : (byte & 127) | (readNumber() << 7);
  };
  const allLiterals = readNumber();
  let nextLiteral = nextNumber;
  nextNumber += allLiterals;
  for (let to = 0; ; ) {
    const literals = readNumber();
    bytes.copyWithin(to, nextLiteral, nextLiteral + literals);
    nextLiteral += literals;
    to += literals;
    if (nextNumber >= bytes.length) return bytes.subarray(0, size);
    const length = readNumber();
    const source = to - readNumber();
    bytes.copyWithin(to, source, source + length);
    to += length;
  }
}

// The loop adds several milliseconds to a first use. It is not `atob`, which worklets and bare engines lack.
export function decodeBase64(base64: string): Uint8Array<ArrayBuffer> {
  const { fromBase64 } = Uint8Array as { fromBase64?(text: string): Uint8Array<ArrayBuffer> };
  if (fromBase64) return fromBase64(base64);
  if (globalThis.Buffer) return globalThis.Buffer.from(base64, 'base64');
  const values = new Uint8Array(128);
  for (let i = 0; i < 64; i++) values[BASE64_DIGITS.charCodeAt(i)] = i;
  const digit = (index: number): number => values[base64.charCodeAt(index)];
  const digits = base64.indexOf('=') < 0 ? base64.length : base64.indexOf('=');
  const bytes = new Uint8Array((digits * 3) >>> 2);
  for (let from = 0, to = 0; from < digits; from += 4, to += 3) {
    const bits = (digit(from) << 18) | (digit(from + 1) << 12) | (digit(from + 2) << 6) | digit(from + 3);
    bytes[to] = bits >> 16;
    bytes[to + 1] = bits >> 8;
    bytes[to + 2] = bits;
  }
  return bytes;
}
