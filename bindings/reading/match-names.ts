/** Gives the fields of a header that have a name: exactly, or else in another case or Unicode form. */
export function fieldsNamed(names: readonly string[]): (name: string) => readonly number[] {
  const exact = fieldsByKey(names);
  let folded: Map<string, number[]> | undefined;
  return (name) => {
    const trimmed = name.trim();
    if (exact.has(trimmed)) return exact.get(trimmed) as number[];
    folded ??= fieldsByKey(names.map(fold));
    return folded.get(fold(trimmed)) ?? [];
  };
}

/** Upper case comes first, so that ß matches SS. */
function fold(name: string): string {
  return name.toUpperCase().toLowerCase().normalize();
}

function fieldsByKey(keys: readonly string[]): Map<string, number[]> {
  const fields = new Map<string, number[]>();
  for (const [field, key] of keys.entries()) {
    if (!fields.get(key)?.push(field)) fields.set(key, [field]);
  }
  return fields;
}
