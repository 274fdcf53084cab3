// What hash tables and trees share: the operations of a set or map that follow from a few primitives.
import { type Code, c, constPointer, type Fragment, pointer } from '../../model/code.js';
import type { ContainerDescription } from '../../model/container.js';
import type { Declaration } from '../../model/definition.js';
import { exporting, type OperationTable } from '../../model/operation.js';
import type { CType } from '../../model/type.js';
import { getterPair } from './common.js';
import { overwrite } from './elements.js';
import { setAlgebra } from './keyed-algebra.js';
import { type BulkPrimitives, bulkMapOperations, bulkSetOperations } from './keyed-bulk.js';
import { indexing } from './keyed-indexing.js';

/** A set has keys only. */
export interface KeyedParts {
  readonly key: CType;
  readonly value?: CType;
}

/**
 * The function bodies that a hash table or tree supplies, in addition to its own `It`, `ItCtor` and `ItMove`.
 * `key` and `value` are pointers to const. What they point to may share memory with an element of `self`.
 */
export interface KeyedPrimitives extends BulkPrimitives {
  /** `Slot Locate(self, key)`: where the key is, or NULL pointers. */
  readonly locate: Code;
  /** `int Insert(self, key, value?, Slot* slot)`: 1 if it added copies, 0 if the key was there, -1 if out of memory. */
  readonly insert: Code;
  /** `int Erase(self, key)`: 1 if it removed the key. It must not allocate, since it undoes `Insert`. */
  readonly erase: Code;
  /** `void ItErase(self, it)`: removes the current element, so that `ItMove` goes on to the next. Sets only. */
  readonly itErase: Code;
  /** Statements that return the address of the key at `it`. */
  readonly itKey: Code;
  /** Statements that return the address of the value at `it`. Maps only. */
  readonly itValue: Code;
  /** Statements that `Replace` runs before it destroys `*slot.key` and stores the equal `newKey` there. */
  readonly beforeKeyReplaced?: Fragment;
}

/** The `container` description of a set or map. `own` holds what differs between hash tables and trees. */
export function keyedContainer(
  T: CType,
  { key, value }: KeyedParts,
  own: Pick<ContainerDescription, 'order' | 'stackChecks' | 'adapters'>,
): ContainerDescription {
  if (!value) {
    return {
      ...own,
      shape: 'set',
      add: (element) => c`(${T}Put(self, ${element}) >= 0)`,
      iteratorViews: ['ItView'],
    };
  }
  return {
    ...own,
    shape: 'map',
    add: (newKey, newValue) => c`${T}Set(self, ${newKey}, ${newValue})`,
    iteratorViews: ['ItViewKey', 'ItView'],
    adapters: {
      Claim: {
        doc: 'Returns the address of the value of `key`, which is all zero bytes if the key is new. NULL when out of memory.',
        params: { self: pointer(T), key },
        returns: pointer(value),
        body: c`
          ${value} blank = ${value.kind === 'scalar' ? '0' : '{0}'};
          return ${T}ViewOrPut(self, key, blank);
        `,
      },
      ...own.adapters,
    },
  };
}

/** The `Slot` struct, by which the primitives say where an entry lies. */
export function keyedDeclarations({ key, value }: KeyedParts): Record<string, Declaration> {
  return {
    Slot: {
      doc: 'Where an entry lies, until the container changes.',
      internal: true,
      fields: { key: pointer(key), ...(value && { value: pointer(value) }) },
    },
  };
}

/** Lookup, insertion, removal and the iterator's getters; for a set, also its algebra. */
export function keyedOperations(T: CType, parts: KeyedParts, primitives: KeyedPrimitives): OperationTable {
  const { key, value } = parts;
  return {
    Locate: {
      doc: 'Finds the entry of `key`. The pointers are NULL if there is none.',
      internal: true,
      params: { self: constPointer(T), key: constPointer(key) },
      returns: c`${T}Slot`,
      body: primitives.locate,
    },
    Insert: {
      doc: 'Finds or adds the entry of `key`. Returns 1 if it is new, 0 if not, and -1 when out of memory.',
      internal: true,
      params: {
        self: pointer(T),
        key: constPointer(key),
        ...(value && { value: constPointer(value) }),
        slot: pointer(c`${T}Slot`),
      },
      returns: 'int',
      body: primitives.insert,
    },
    Erase: {
      doc: 'Removes the entry of `key`. Returns 0 if there is none.',
      internal: true,
      params: { self: pointer(T), key: constPointer(key) },
      returns: 'int',
      body: primitives.erase,
    },
    ...(value
      ? exporting(['View', 'Remove'], mapOperations(T, key, value, primitives))
      : exporting(['View', 'Put', 'Remove'], setOperations(T, key, primitives))),
  };
}

function setOperations(T: CType, element: CType, primitives: KeyedPrimitives): OperationTable {
  const changing = { self: pointer(T), element };
  const reading = { self: constPointer(T), element };
  return {
    Contains: {
      doc: 'Tells whether an element equals `element`.',
      params: reading,
      returns: 'int',
      body: c`return ${T}View(self, element) != NULL;`,
    },
    ...getterPair(T, 'Get', 'View', {
      what: 'the element that equals `element`',
      type: element,
      params: reading,
      mayBeMissing: true,
      view: c`return ${T}Locate(self, &element).key;`,
    }),
    Put: {
      doc: 'Adds a copy of `element` unless an equal one is there. Returns 1 if it did, 0 if not, and -1 when out of memory.',
      params: changing,
      returns: 'int',
      body: c`
        ${T}Slot slot;
        return ${T}Insert(self, &element, &slot);
      `,
    },
    Replace: {
      doc: 'Replaces the equal element with a copy of `element`. Returns 1 if it did, 0 if there is none, and -1 when out of memory.',
      params: changing,
      returns: 'int',
      body: c`
        ${T}Slot slot = ${T}Locate(self, &element);
        if (!slot.key) return 0;
        ${element.declareCopy('newKey', 'element', 'return -1;')}
        ${storeNewKey(element, primitives)}
        return 1;
      `,
    },
    Remove: {
      doc: 'Removes the element that equals `element`. Returns 0 if there is none.',
      params: changing,
      returns: 'int',
      body: c`return ${T}Erase(self, &element);`,
    },
    ItErase: {
      doc: 'Removes the current element. The iterator then moves on to the one after it.',
      internal: true,
      params: { self: pointer(T), it: pointer(c`${T}It`) },
      body: primitives.itErase,
    },
    ...bulkSetOperations(T, element, primitives),
    ...setAlgebra(T, element),
    ...iteratorGetters(T, '', 'the current element', element, primitives.itKey),
  };
}

function mapOperations(T: CType, key: CType, value: CType, primitives: KeyedPrimitives): OperationTable {
  const entry = { self: pointer(T), key, value };
  const reading = { self: constPointer(T), key };
  return {
    ContainsKey: {
      doc: 'Tells whether `key` has an entry.',
      params: reading,
      returns: 'int',
      body: c`return ${T}View(self, key) != NULL;`,
    },
    ...getterPair(T, 'Get', 'View', {
      what: 'the value of `key`',
      type: value,
      params: reading,
      mayBeMissing: true,
      view: c`return ${T}Locate(self, &key).value;`,
    }),
    Put: {
      doc: 'Adds copies of `key` and `value` unless the key is there. Returns 1 if it did, 0 if not, and -1 when out of memory.',
      params: entry,
      returns: 'int',
      body: c`
        ${T}Slot slot;
        return ${T}Insert(self, &key, &value, &slot);
      `,
    },
    ViewOrPut: {
      doc: 'As `Put`, but returns a pointer to the value of `key`, old or new, that may be written through until the map changes. NULL when out of memory.',
      params: entry,
      returns: pointer(value),
      body: c`
        ${T}Slot slot;
        return ${T}Insert(self, &key, &value, &slot) < 0 ? NULL : slot.value;
      `,
    },
    Set: {
      doc: 'Gives `key` a copy of `value`, whether or not it had one. Returns 0 when out of memory.',
      // JavaScript writes a number in place, at the address that `Claim` returns.
      exported: !value.traits.numeric && 'Store',
      params: entry,
      returns: 'int',
      body: c`
        ${T}Slot slot;
        int added = ${T}Insert(self, &key, &value, &slot);
        if (added != 0) return added > 0;
        ${overwrite(value, '*slot.value', 'value', 'return 0;')}
        return 1;
      `,
    },
    Replace: {
      doc: 'Replaces both the equal key and its value with copies. Returns 1 if it did, 0 if there is none, and -1 when out of memory.',
      params: entry,
      returns: 'int',
      body: c`
        ${T}Slot slot = ${T}Locate(self, &key);
        if (!slot.key) return 0;
        ${key.declareCopy('newKey', 'key', 'return -1;')}
        ${overwrite(value, '*slot.value', 'value', [key.destroy('newKey'), 'return -1;'])}
        ${storeNewKey(key, primitives)}
        return 1;
      `,
    },
    Remove: {
      doc: 'Removes `key` and its value. Returns 0 if it has no entry.',
      params: { self: pointer(T), key },
      returns: 'int',
      body: c`return ${T}Erase(self, &key);`,
    },
    ...bulkMapOperations(T, key, value, primitives),
    ...indexing(T, key, value, primitives),
    ...iteratorGetters(T, 'Key', 'the current key', key, primitives.itKey),
    ...iteratorGetters(T, 'Element', 'the current value', value, primitives.itValue),
    ...iteratorGetters(T, '', 'the current value', value, c`return ${T}ItViewElement(it);`),
  };
}

function storeNewKey(key: CType, { beforeKeyReplaced }: KeyedPrimitives): Code {
  return c`
    ${beforeKeyReplaced}
    ${key.destroy('*slot.key')}
    *slot.key = newKey;
  `;
}

function iteratorGetters(T: CType, part: string, what: string, type: CType, view: Code): OperationTable {
  const params = { it: constPointer(c`${T}It`) };
  return getterPair(T, `ItGet${part}`, `ItView${part}`, { what, type, params, view, inline: true });
}
