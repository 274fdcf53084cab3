import { type Code, c, constPointer, type Fragment, ifThen, pointer } from '../../model/code.js';
import type { Operation, OperationTable, Parameters } from '../../model/operation.js';
import type { CType } from '../../model/type.js';

export function identifyOperation(T: CType): OperationTable {
  return {
    Identify: {
      doc: 'Returns a hash that is the same for equal values.',
      params: { self: constPointer(T) },
      returns: 'size_t',
      body: c`return (size_t)${T}Hash(self, 0);`,
    },
  };
}

/** `Ctor` for a container that starts empty. */
export function emptyCtor(T: CType): OperationTable {
  return {
    Ctor: {
      doc: 'Makes an empty container. Allocates nothing.',
      params: { self: pointer(T) },
      inline: true,
      body: c`memset(self, 0, sizeof *self);`,
    },
  };
}

/** The operations that every container derives from its `size` field, `Dtor` and `Hash`. */
export function commonOperations(T: CType): OperationTable {
  return {
    Size: {
      doc: 'Returns the number of elements.',
      params: { self: constPointer(T) },
      returns: 'size_t',
      inline: true,
      body: c`return self->size;`,
    },
    Empty: {
      doc: 'Tells whether there are no elements.',
      params: { self: constPointer(T) },
      returns: 'int',
      inline: true,
      body: c`return self->size == 0;`,
    },
    Purge: {
      doc: 'Removes all elements and frees their memory.',
      params: { self: pointer(T) },
      body: c`
        ${T}Dtor(self);
        memset(self, 0, sizeof *self);
      `,
    },
    ...identifyOperation(T),
  };
}

interface Getter {
  /** What is returned, such as "the element at `index`". */
  readonly what: string;
  readonly type: CType;
  readonly params: Parameters;
  /** Statements that return the address of the value, or NULL where the value may be missing. */
  readonly view: Code;
  /** The view returns NULL for a missing value; the copying form asserts that there is one. */
  readonly mayBeMissing?: boolean;
  readonly inline?: boolean;
}

/** A borrowing getter named `viewName`, and beside it the copying one named `getName`. */
export function getterPair(T: CType, getName: string, viewName: string, getter: Getter): OperationTable {
  const { what, type, params, inline, mayBeMissing } = getter;
  const view: Operation = {
    doc: `Borrows ${what} until the container changes${mayBeMissing ? '; NULL if there is none' : ''}.`,
    params,
    returns: constPointer(type),
    inline,
    body: getter.view,
  };
  const get: Operation = {
    doc: `Returns a copy of ${what}${mayBeMissing ? ', which must exist' : ''}.`,
    params,
    returns: type,
    inline,
    body: c`
      ${constPointer(type)} found = ${T.member(viewName)}(${Object.keys(params).join(', ')});
      ${mayBeMissing && 'assert(found);'}
      ${returnCopy(type, '*found')}
    `,
  };
  return { [viewName]: view, [getName]: get };
}

/** Statements that return a copy of `source`, or all zero bytes when memory runs out. */
export function returnCopy(type: CType, source: Fragment): Code {
  if (type.traits.plain) return c`return ${source};`;
  return c`
    ${type.declareCopy('copy', source, 'memset(&copy, 0, sizeof copy);')}
    return copy;
  `;
}

/** `Equal`, `Less` and `Hash` for a container whose iteration order is part of its value. */
export function orderedComparisons(
  T: CType,
  views: readonly (readonly [suffix: string, type: CType])[],
): OperationTable {
  const pair = { left: constPointer(T), right: constPointer(T) };
  const startBoth = c`
    ${T}It leftIt, rightIt;
    ${T}ItCtor(&leftIt, left);
    ${T}ItCtor(&rightIt, right);
  `;
  const forBoth = (step: (type: CType, left: string, right: string) => Fragment): Code => c`
    while (${T}ItMove(&leftIt) && ${T}ItMove(&rightIt)) {
      ${views.map(([suffix, type]) => {
        const part = suffix.replace('ItView', '') || 'Element';
        return [
          c`${constPointer(type)} left${part} = ${T.member(suffix)}(&leftIt);`,
          c`${constPointer(type)} right${part} = ${T.member(suffix)}(&rightIt);`,
          step(type, `*left${part}`, `*right${part}`),
        ];
      })}
    }
  `;
  return {
    Equal: {
      doc: 'Tells whether both hold equal elements in the same order.',
      params: pair,
      returns: 'int',
      body: c`
        if (left->size != right->size) return 0;
        ${startBoth}
        ${forBoth((type, left, right) => ifThen(c`!${type.equal(left, right)}`, 'return 0;'))}
        return 1;
      `,
    },
    Less: {
      doc: 'Tells whether `left` comes first in dictionary order.',
      params: pair,
      returns: 'int',
      body: c`
        ${startBoth}
        ${forBoth((type, left, right) => [
          ifThen(type.less(left, right), 'return 1;'),
          ifThen(type.less(right, left), 'return 0;'),
        ])}
        return left->size < right->size;
      `,
    },
    Hash: {
      doc: 'Hashes the elements, in order, under `seed`.',
      params: { self: constPointer(T), seed: 'uint64_t' },
      returns: 'uint64_t',
      body: c`
        ${T}It it;
        ${T}ItCtor(&it, self);
        while (${T}ItMove(&it)) {
          ${views.map(([suffix, type]) => {
            const part = (suffix.replace('ItView', '') || 'Element').toLowerCase();
            return [
              c`${constPointer(type)} ${part} = ${T.member(suffix)}(&it);`,
              c`seed = ${type.hash(`*${part}`, 'seed')};`,
            ];
          })}
        }
        return wc_hash_word(self->size, seed);
      `,
    },
  };
}
