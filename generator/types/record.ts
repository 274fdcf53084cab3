import { identifyOperation } from '../kinds/shared/common.js';
import {
  addressOf,
  type Code,
  c,
  constPointer,
  type Fragment,
  ifThen,
  join,
  pointer,
} from '../model/code.js';
import type { Definition } from '../model/definition.js';
import { checkObject, GeneratorError } from '../model/errors.js';
import { GeneratedType, type TypeOptions } from '../model/generated-type.js';
import { checkLocalName } from '../model/identifiers.js';
import { attempt, type CType } from '../model/type.js';
import { checkNameIsGiven, type Element, resolveElement } from './element.js';

type Field = readonly [name: string, type: CType];

/** A struct. Copy, equality, field-by-field order and hash follow from its fields. */
export function record(
  name: string,
  fields: Readonly<Record<string, Element>>,
  options?: TypeOptions,
): GeneratedType {
  checkNameIsGiven('record', name, {}, "'Point', { x: 'f64', y: 'f64' }");
  const resolved = resolveFields(name, fields);
  const types = resolved.map(([, type]) => type);
  const plain = types.every((type) => type.traits.plain);
  const zeroDefault = types.every((type) => type.traits.zeroDefault);
  return new GeneratedType({
    kind: 'record',
    name,
    options,
    parts: Object.fromEntries(resolved),
    traits: { plain, zeroDefault, copyCanFail: types.some((type) => type.traits.copyCanFail) },
    capabilities: {},
    hooks: (T) => ({
      ...(!zeroDefault && {
        construct: (target, onFailure) => attempt(c`${T}Ctor(${addressOf(target)})`, true, onFailure),
      }),
      ...(plain && { destroy: () => c``, copy: (target, source) => c`${target} = ${source};` }),
    }),
    define: (T) => defineRecord(T, resolved),
  });
}

function resolveFields(name: string, fields: Readonly<Record<string, Element>>): Field[] {
  checkObject(name, 'the fields', fields);
  const resolved = Object.entries(fields).map(([field, element]): Field => {
    checkLocalName(`${name}: the field name`, field);
    return [field, resolveElement(name, field, element)];
  });
  if (resolved.length === 0) throw new GeneratorError(`${name}: a record needs at least one field.`);
  for (const [field] of resolved) {
    if (resolved.some(([, type]) => type.spelling.replaceAll('*', '') === field)) {
      throw new GeneratorError(
        `${name}: the field ${field} hides a type of that name in C++. Rename the field.`,
      );
    }
  }
  return resolved;
}

function defineRecord(T: GeneratedType, fields: readonly Field[]): Definition {
  const pair = { left: constPointer(T), right: constPointer(T) };
  const destroy = (some: readonly Field[]): Code[] =>
    some.map(([field, type]) => type.destroy(`self->${field}`));
  const fill = (step: (field: Field, onFailure: Fragment) => Code): Code => c`
    ${fields.map((field, index) => step(field, [destroy(fields.slice(0, index)), 'return 0;']))}
    return 1;
  `;
  const [lastField, lastType] = fields[fields.length - 1];
  return {
    doc: `A record of ${fields.map(([field]) => field).join(', ')}.`,
    fields: Object.fromEntries(fields),
    operations: {
      Ctor: {
        doc: 'Gives each field its default value. Returns 0 when out of memory.',
        params: { self: pointer(T) },
        returns: 'int',
        body: fill(([field, type], onFailure) => type.construct(`self->${field}`, onFailure)),
      },
      Dtor: {
        doc: 'Destroys each field.',
        params: { self: pointer(T) },
        body: c`${destroy(fields)}`,
      },
      Copy: {
        doc: 'Makes the raw memory at `self` a copy of `source`. Returns 0 when out of memory.',
        params: { self: pointer(T), source: constPointer(T) },
        returns: 'int',
        body: fill(([field, type], onFailure) => type.copy(`self->${field}`, `source->${field}`, onFailure)),
      },
      Equal: {
        doc: 'Tells whether all fields are equal.',
        params: pair,
        returns: 'int',
        body: c`return ${join(
          fields.map(([field, type]) => type.equal(`left->${field}`, `right->${field}`)),
          ' &&\n       ',
        )};`,
      },
      Less: {
        doc: 'Tells whether `left` comes first; the first field that differs decides.',
        params: pair,
        returns: 'int',
        body: c`
          ${fields
            .slice(0, -1)
            .map(([field, type]) => [
              ifThen(type.less(`left->${field}`, `right->${field}`), 'return 1;'),
              ifThen(type.less(`right->${field}`, `left->${field}`), 'return 0;'),
            ])}
          return ${lastType.less(`left->${lastField}`, `right->${lastField}`)};
        `,
      },
      Hash: {
        doc: 'Hashes all fields under `seed`.',
        params: { self: constPointer(T), seed: 'uint64_t' },
        returns: 'uint64_t',
        body: c`
          ${fields.map(([field, type]) => c`seed = ${type.hash(`self->${field}`, 'seed')};`)}
          return seed;
        `,
      },
      ...identifyOperation(T),
    },
  };
}
