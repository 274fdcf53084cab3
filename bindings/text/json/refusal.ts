import { cellName, rowName } from '../rows/rows.js';

export type Name = string | number;

/** Thrown for a value that JSON cannot hold. Each level adds to its path as it unwinds, so the walk tracks none. */
export class Refusal {
  readonly what: string;
  readonly advice: string;
  readonly path: Name[] = [];

  constructor(what: string, advice: string) {
    this.what = what;
    this.advice = advice;
  }

  toError(): TypeError {
    const { what, path, advice } = this;
    return new TypeError(
      `JSON cannot hold ${what}${path.length > 0 ? `, in ${placeOf(path)}` : ''}; ${advice}`,
    );
  }
}

/** Adds `name` to the path of a refusal. Any other error stays as it is. */
export function within(name: Name | undefined, error: unknown): unknown {
  if (error instanceof Refusal && name !== undefined) error.path.unshift(name);
  return error;
}

function placeOf([first, ...rest]: readonly Name[]): string {
  const joined = (path: readonly Name[]): string =>
    path.map((name, i) => (typeof name === 'number' ? `[${name}]` : i === 0 ? name : `.${name}`)).join('');
  if (typeof first !== 'number') return JSON.stringify(joined([first, ...rest]));
  return rest.length === 0 ? rowName(first) : cellName(first, joined(rest));
}
