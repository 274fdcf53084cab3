/** A module description that cannot become C. The message names the type and says how to fix it. */
export class GeneratorError extends Error {
  override readonly name = 'GeneratorError';
}

/** A short, single-line form of a value for a message. */
export function quote(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
  if (typeof value === 'function') return `the function ${value.name}`.trim();
  if (Array.isArray(value)) return 'an array';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

/** Refuses anything but a plain object and, where `known` is given, any key outside it. */
export function checkObject(owner: string, what: string, value: unknown, known?: readonly string[]): void {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) {
    throw new GeneratorError(`${owner}: ${what} must be an object, not ${quote(value)}.`);
  }
  const unknown = known && Object.keys(value).find((key) => !known.includes(key));
  if (known && unknown !== undefined) {
    throw new GeneratorError(`${owner}: ${what} cannot hold ${quote(unknown)}. Use ${known.join(', ')}.`);
  }
}
