// Turns contents into what every tool can compare: arrays, plain objects and primitives, in a canonical order.
// Some tools, such as Vitest's `toContainEqual`, take any two Sets or Maps for equal.

/** A value that a codec has read, with each Set or Map in it, which is a nested container, as a sorted array. */
export function comparable(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(comparable);
  if (value instanceof Set || value instanceof Map)
    return sortedByText([...value].map(comparable), (item) => item);
  return Object.fromEntries(Object.entries(value).map(([name, field]) => [name, comparable(field)]));
}

/** The items in an order that depends only on their keys, which may be of any key type. */
export function sortedByText<Item>(items: Item[], keyOf: (item: Item) => unknown): Item[] {
  const asText = (_: string, part: unknown): unknown => (typeof part === 'object' ? part : String(part));
  return items
    .map((item) => ({ item, text: JSON.stringify(keyOf(item), asText) }))
    .sort((left, right) => Number(left.text > right.text) - Number(left.text < right.text))
    .map(({ item }) => item);
}
