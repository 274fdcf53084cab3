export function countTokens(bytes: Uint8Array) {
  const text = new TextDecoder().decode(bytes);
  const counts = new Map<string, number>();
  for (const token of text.match(/[^ \t\r\n]+/g) ?? []) {
    counts.set(token, (counts.get(token) ?? 0) + 1);
  }
  return counts;
}
