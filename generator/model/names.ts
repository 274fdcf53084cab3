import { join } from './code.js';
import { GeneratorError } from './errors.js';
import { GeneratedType } from './generated-type.js';
import type { CType } from './type.js';

/** Refuses a module in which one C name would mean two things. */
export function checkNames(
  moduleName: string,
  types: readonly CType[],
  functionNames: readonly string[],
): void {
  const owners = new Map<string, string>();
  const claim = (name: string, owner: string): void => {
    const other = owners.get(name);
    if (other !== undefined) {
      throw new GeneratorError(
        `${moduleName}: ${other} and ${owner} both need the C name ${name}. Rename one.`,
      );
    }
    owners.set(name, owner);
  };
  const generated = types.filter((type) => type instanceof GeneratedType);
  for (const type of generated) {
    const operations = [...type.operations].flatMap(([suffix, { givesWay }]) => (givesWay ? [] : [suffix]));
    const suffixes = [...type.declarations.keys(), ...operations];
    for (const suffix of type.definition.fields ? ['', ...suffixes] : suffixes) {
      claim(type.name + suffix, `the ${type.kind} ${type.name}`);
    }
  }
  const userTypes = types.filter((type) => type.kind === 'userType');
  for (const name of new Set(userTypes.map((type) => type.spelling))) claim(name, `the userType ${name}`);
  for (const name of functionNames) claim(name, `the function ${name}`);

  for (const type of generated) {
    const hidden = typeHiddenByField(type);
    if (hidden) {
      throw new GeneratorError(
        `${moduleName}: the type name ${hidden} is also a name inside the code of ${type.name}. ` +
          'Rename it; a capital first letter is enough.',
      );
    }
  }
}

/** C++ refuses a struct such as `{ key key; }`, and a field cannot be renamed as a variable can. */
function typeHiddenByField(type: GeneratedType): string | undefined {
  for (const struct of [type.definition, ...type.declarations.values()]) {
    const fields = ('fields' in struct && struct.fields) || {};
    const hidden = join(Object.values(fields), ' ').uses.find(
      ({ type: { kind, spelling } }) =>
        kind !== 'scalar' && ELEMENT_FIELDS.has(spelling) && Object.hasOwn(fields, spelling),
    );
    if (hidden) return hidden.type.spelling;
  }
  return undefined;
}

/** The fields that hold elements. A type named as any other field is left to the compiler, since C allows it. */
const ELEMENT_FIELDS = new Set(['data', 'element', 'key', 'keys', 'value', 'values']);
