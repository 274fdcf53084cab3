import { type Code, MASK } from '../model/code.js';
import { isFreeName } from '../model/identifiers.js';

/** Matches comments, strings and field accesses only to skip them. The group is a name that stands alone. */
const NAME = /\/\*[\s\S]*?\*\/|"[^"\n]*"|(?:->|\.)\w+|\b([A-Za-z_]\w*)/g;

/** A function's text, with `_` appended to each variable that would hide a type or hook that it mentions. */
export function withoutHiddenNames(code: Code): string {
  const taken = new Set(
    [...code.text.matchAll(NAME)].flatMap(({ 1: name, index }) =>
      code.masked[index] === MASK ? [name] : [],
    ),
  );
  return code.text.replace(NAME, (match, name: string | undefined, index: number) => {
    if (!name || !taken.has(name) || code.masked[index] === MASK || !isFreeName(name)) return match;
    let renamed = name;
    while (taken.has(renamed)) renamed += '_';
    return renamed;
  });
}
