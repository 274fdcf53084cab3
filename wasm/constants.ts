// Numbers that a prebuilt module's own C shares with the bindings. Both sides get them from its description.
import { type GeneratedFile, generatedFile } from '../generator/output/generate.js';
import type { Prebuilt } from './prebuilt.js';

export type Constants = Readonly<Record<string, number>>;

/** `numbered('TAG', ['NUMBER', 'TEXT'])` is `{ TAG_NUMBER: 0, TAG_TEXT: 1 }`. */
export function numbered(prefix: string, names: readonly string[], first = 0): Constants {
  return Object.fromEntries(names.map((name, index) => [`${prefix}_${name}`, first + index]));
}

/** `<module>_constants.h`, with a C enum for each group, if the module has any. */
export function constantsHeaders({ module, constants }: Prebuilt): GeneratedFile[] {
  if (!constants) return [];
  const guard = `${module.name.toUpperCase()}_CONSTANTS_H`;
  const enums = Object.entries(constants).map(([type, group]) => {
    const members = Object.entries(group).map(([name, value]) => `  ${name} = ${value},\n`);
    return `typedef enum {\n${members.join('')}} ${type};`;
  });
  return [
    generatedFile(`${module.name}_constants.h`, [`#ifndef ${guard}\n#define ${guard}`, ...enums, '#endif']),
  ];
}

export function constantsTable({ constants = {} }: Prebuilt): string {
  return Object.values(constants)
    .flatMap((group) => Object.entries(group))
    .map(([name, value]) => `export const ${name} = ${value};\n`)
    .join('');
}
