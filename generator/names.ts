import { GeneratorError } from './errors.js';
import { codeOf, GeneratedType } from './generated-type.js';
import type { Module } from './module.js';

/** Refuses a module in which one C name would mean two things. */
export function checkNames(module: Module): void {
  const owners = new Map<string, string>();
  const claim = (name: string, owner: string): void => {
    const other = owners.get(name);
    if (other !== undefined) {
      throw new GeneratorError(
        `${module.name}: ${other} and ${owner} both need the C name ${name}. Rename one.`,
      );
    }
    owners.set(name, owner);
  };
  const generated = module.types.filter((type) => type instanceof GeneratedType);
  for (const type of generated) {
    const suffixes = [...type.declarations.keys(), ...type.operations.keys()];
    for (const suffix of type.definition.fields ? ['', ...suffixes] : suffixes) {
      claim(type.name + suffix, `the ${type.kind} ${type.name}`);
    }
  }
  const userTypes = module.types.filter((type) => type.kind === 'userType');
  for (const name of new Set(userTypes.map((type) => type.spelling))) claim(name, `the userType ${name}`);
  for (const { name } of module.functions) claim(name, `the function ${name}`);

  const typeNames = module.types.flatMap((type) =>
    type.kind === 'scalar' || type.kind === 'reference' ? [] : (/^\w+$/.exec(type.spelling) ?? []),
  );
  for (const type of generated) {
    const words = wordsInBodies(type);
    const hidden = typeNames.find((name) => words.has(name) && !C_TYPE_WORD.test(name));
    if (hidden) {
      throw new GeneratorError(
        `${module.name}: the type name ${hidden} is also a name inside the code of ${type.name}. ` +
          'Rename it; a capital first letter is enough.',
      );
    }
  }
}

const C_TYPE_WORD = /^(bool|char|short|int|long|unsigned|float|double|\w+_t)$/;
const COMMENT_STRING_OR_FIELD = /\/\*[\s\S]*?\*\/|"[^"\n]*"|(?:->|\.)\w+/g;

/** The variables and library names that the type's functions use, any of which would hide a type. */
function wordsInBodies(type: GeneratedType): Set<string> {
  return new Set(
    [...type.operations.values()].flatMap((operation) => [
      ...Object.keys(operation.params),
      ...(codeOf(operation)
        .literalText.replace(COMMENT_STRING_OR_FIELD, ' ')
        .match(/\b[A-Za-z_]\w*/g) ?? []),
    ]),
  );
}
