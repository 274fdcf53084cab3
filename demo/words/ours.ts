import { HashMap, splitUtf8 } from 'wasm-collections';

export function countTokens(bytes: Uint8Array) {
  const tokens = splitUtf8(bytes, ' \t\r\n');
  return new HashMap('string', 'u32').countAll(tokens);
}
