// UTF-8 and UTF-32 without TextEncoder and TextDecoder, which some hosts lack and which are slow on short text.

const MAX_CALL_ARGUMENTS = 8192;
/** By the number of continuation bytes: the least code point that needs so many. */
const SHORTEST_FORM = [0, 0x80, 0x800, 0x10000];

/** `text` must have no lone surrogate. */
export function utf8Length(text: string): number {
  let bytes = text.length;
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    if (unit >= 0x80) bytes += unit < 0x800 || (unit & 0xf800) === 0xd800 ? 1 : 2;
  }
  return bytes;
}

/** `text` must have no lone surrogate. */
export function encodeUtf8(text: string, bytes: Uint8Array, start: number): void {
  let at = start;
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    if (unit < 0x80) {
      bytes[at++] = unit;
      continue;
    }
    const code = text.codePointAt(i) as number;
    const following = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    bytes[at++] = (0xff80 >> following) | (code >> (6 * following));
    for (let shift = 6 * (following - 1); shift >= 0; shift -= 6)
      bytes[at++] = 0x80 | ((code >> shift) & 0x3f);
    if (following === 3) i++;
  }
}

/** Undefined if the bytes are not UTF-8. */
export function decodeUtf8(bytes: ArrayLike<number>, start: number, end: number): string | undefined {
  let text = '';
  for (let at = start; at < end; ) {
    const units: number[] = [];
    while (at < end && units.length < MAX_CALL_ARGUMENTS) {
      const lead = bytes[at++];
      if (lead < 0x80) {
        units.push(lead);
        continue;
      }
      const following = Math.clz32(~(lead << 24)) - 1;
      if (following < 1 || following > 3 || at + following > end) return undefined;
      let code = lead & (0x3f >> following);
      for (let i = 0; i < following; i++) {
        if ((bytes[at] & 0xc0) !== 0x80) return undefined;
        code = (code << 6) | (bytes[at++] & 0x3f);
      }
      if (code < SHORTEST_FORM[following] || code > 0x10ffff || code >> 11 === 0xd800 >> 11) return undefined;
      pushCodePoint(units, code);
    }
    text += String.fromCharCode(...units);
  }
  return text;
}

/** Returns how many code points it wrote. A lone surrogate stands for itself. */
export function encodeUtf32(text: string, codes: Uint32Array, start: number): number {
  let at = start;
  for (let i = 0; i < text.length; i++) {
    const code = text.codePointAt(i) as number;
    codes[at++] = code;
    if (code > 0xffff) i++;
  }
  return at - start;
}

/** Undefined if a number is not a code point. */
export function decodeUtf32(codes: Uint32Array, start: number, end: number): string | undefined {
  let text = '';
  for (let at = start; at < end; ) {
    const units: number[] = [];
    for (; at < end && units.length < MAX_CALL_ARGUMENTS; at++) {
      if (codes[at] > 0x10ffff) return undefined;
      pushCodePoint(units, codes[at]);
    }
    text += String.fromCharCode(...units);
  }
  return text;
}

function pushCodePoint(units: number[], code: number): void {
  if (code < 0x10000) units.push(code);
  else units.push(0xd7c0 + (code >> 10), 0xdc00 | (code & 0x3ff));
}
