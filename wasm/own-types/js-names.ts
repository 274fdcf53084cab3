import { GeneratorError } from '../../generator/model/errors.js';

// JavaScript's reserved words, without those that are also C or C++ keywords, which the generator refuses.
const RESERVED_WORDS = new Set(
  `arguments await debugger eval extends finally function implements import in instanceof interface let null
  package super var with yield`.split(/\s+/),
);

const TYPE_WORDS = new Set(
  `any as bigint boolean infer intrinsic keyof never number object readonly string symbol undefined unique
  unknown`.split(/\s+/),
);

export function checkExportName(name: string): void {
  // `await import()` would take a module that exports `then` for a promise.
  if (RESERVED_WORDS.has(name) || ['then', 'undefined', 'globalThis'].includes(name)) {
    throw new GeneratorError(`${name} cannot be the name of a JavaScript export. Rename it.`);
  }
}

export function checkTypeName(name: string): void {
  checkExportName(name);
  if (TYPE_WORDS.has(name))
    throw new GeneratorError(`${name} cannot be the name of a TypeScript type. Rename it.`);
}

export function parameterName(name: string): string {
  return RESERVED_WORDS.has(name) ? `${name}$` : name;
}
