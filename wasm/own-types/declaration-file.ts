// The TypeScript declarations of a user's module. Built-ins are written as `globalThis.Map` and so on, since
// a user's type may have the same name.
import { type Code, c, type Fragment } from '../../generator/model/code.js';
import type { GeneratedType } from '../../generator/model/generated-type.js';
import type { UserFunction } from '../../generator/model/module.js';
import type { CType } from '../../generator/model/type.js';
import { paragraphs } from '../../generator/output/print.js';
import { className } from '../glue/exports.js';
import {
  builtInFor,
  canUpdate,
  holdsContainer,
  isContainer,
  type JsModule,
  scalarName,
} from './js-module.js';
import { parameterName } from './js-names.js';
import { exportedClasses, GENERATED_MARK } from './table-file.js';

const HEADER = [
  GENERATED_MARK,
  "import type * as $collections from 'wasm-collections';",
  "import type * as $runtime from 'wasm-collections/runtime';",
];

export function standaloneDeclarations(js: JsModule): string {
  return `${paragraphs([
    HEADER,
    ...typeDeclarations(js),
    exportedClasses(js).map((T) => `export declare const ${T.name}: ${constructorType(T)};`),
    js.module.functions.map((entry) => `export declare function ${functionSignature(entry)};`),
    'export {};',
  ])}\n`;
}

export function attachableDeclarations(js: JsModule): string {
  const table = c`
    declare const $table: $runtime.TableOf<{
      ${exportedClasses(js).map((T) => `${T.name}: ${constructorType(T)};`)}
      ${js.module.functions.map((entry) => `${functionSignature(entry)};`)}
    }>;
    export default $table;
  `;
  return `${paragraphs([HEADER, ...typeDeclarations(js), table, 'export {};'])}\n`;
}

function typeDeclarations({ types, exported }: JsModule): Fragment[] {
  return types.map((T) => {
    const start = exported.has(T.name) ? 'export ' : '';
    if (T.kind === 'string') return `${start}type ${T.name} = string;`;
    if (T.kind !== 'record') return `${start}${containerDeclaration(T).text}`;
    return c`
      ${start}interface ${T.name} {
        ${Object.entries(T.parts).map(([field, type]) => `${field}: ${outputType(type)};`)}
      }
    `;
  });
}

function containerDeclaration(T: GeneratedType): Code {
  const parts = Object.values(T.parts);
  const classOf = (typeOf: (type: CType) => string): string =>
    `$collections.${className(T.kind)}<${parts.map(typeOf).join(', ')}>`;
  const columns = parts.map(columnType);
  const key = parts.length === 1 ? 'index: number' : `key: ${inputType(parts[0])}`;
  const reading = classOf(outputType);
  // An overload from `StoringOverloads` has no `this`, and would allow `indexAll` on a map of anything.
  const storing = `globalThis.Omit<${classOf(inputType)}, 'indexAll'>`;
  const overloads = [
    parts.some(holdsContainer) && `$runtime.StoringOverloads<${T.name}, ${reading}, ${storing}>`,
    parts.some((part) => part.kind === 'record' || isContainer(part)) &&
      `$runtime.BulkOverloads<${T.name}, ${reading}, [${parts.map(bulkType).join(', ')}]>`,
  ].filter(Boolean);
  const members = overloads.map((_, index) => `${T.name}$${index + 1}`);
  return c`
    type ${T.name} = ${[reading, ...members, `${T.name}$`].join(' & ')};
    ${overloads.map((overload, index) => `interface ${members[index]} extends ${overload} {}`)}
    interface ${T.name}$ {
      /** A copy of the contents with one array for each field, in the order of iteration. O(n). */
      toColumns(): ${parts.length === 1 ? columns[0] : `{ keys: ${columns[0]}; values: ${columns[1]} }`};
      ${
        canUpdate(T) && [
          '/** Lends the containers in one value to `change`, with no copy. Until that returns, this one cannot be used. */',
          `update<$Result>(${key}, change: (value: ${lentType(parts[parts.length - 1])}) => $Result): $Result;`,
        ]
      }
    }
  `;
}

function constructorType(T: GeneratedType): string {
  return `$runtime.ClassOf<${T.name}, ${itemsType(T)}>`;
}

function functionSignature({ name, params, returns }: UserFunction): string {
  const list = Object.entries(params).map(
    ([param, type]) => `${parameterName(param)}: ${isContainer(type) ? type.name : inputType(type)}`,
  );
  return `${name}(${list.join(', ')}): ${!returns ? 'void' : isContainer(returns) ? returns.name : outputType(returns)}`;
}

/** The TypeScript type of a value that is read from a container. */
function outputType(type: CType): string {
  const scalar = scalarName(type);
  if (scalar) return scalar === 'bool' ? 'boolean' : /^[iu]64$/.test(scalar) ? 'bigint' : 'number';
  if (!isContainer(type)) return type.kind === 'string' ? 'string' : type.name;
  const parts = Object.values(type.parts).map(outputType);
  if (builtInFor(type) !== 'Array') return `globalThis.${builtInFor(type)}<${parts.join(', ')}>`;
  return parts.length === 1 ? `${parts[0]}[]` : `[${parts.join(', ')}][]`;
}

/** The TypeScript type of a value that is stored in a container. */
function inputType(type: CType): string {
  if (isContainer(type)) return itemsType(type);
  return holdsContainer(type) ? fieldsType(Object.entries(type.parts), inputType) : outputType(type);
}

function itemsType(T: CType): string {
  const parts = Object.values(T.parts);
  if (parts.length === 1) return bulkType(parts[0]);
  const [keys, values] = parts.map(bulkType);
  return `globalThis.Iterable<readonly [${parts.map(inputType).join(', ')}]> | { keys: ${keys}; values: ${values} }`;
}

/** The TypeScript type in which a bulk method takes many values. */
function bulkType(type: CType): string {
  const iterable = `globalThis.Iterable<${inputType(type)}>`;
  if (type.kind === 'string') return `${iterable} | $collections.Utf8Column`;
  return type.kind === 'record'
    ? `${iterable} | ${fieldsType(Object.entries(type.parts), bulkType)}`
    : iterable;
}

/** The TypeScript type of a column that `toColumns` returns. */
function columnType(type: CType): string {
  if (type.kind === 'record') return fieldsType(Object.entries(type.parts), columnType);
  const [, form, bits] = /^([iuf])(\d+)$/.exec(scalarName(type) ?? '') ?? [];
  if (!form) return `${outputType(type)}[]`;
  const word = form === 'f' ? 'Float' : `${bits === '64' ? 'Big' : ''}${form === 'u' ? 'Uint' : 'Int'}`;
  return `globalThis.${word}${bits}Array`;
}

/** The TypeScript type of the value that `update` lends to its callback. */
function lentType(type: CType): string {
  const fields = Object.entries(type.parts).filter(([, part]) => holdsContainer(part));
  return isContainer(type) ? type.name : fieldsType(fields, lentType, 'readonly ');
}

function fieldsType(fields: [string, CType][], typeOf: (type: CType) => string, modifier = ''): string {
  return `{ ${fields.map(([field, type]) => `${modifier}${field}: ${typeOf(type)}`).join('; ')} }`;
}
