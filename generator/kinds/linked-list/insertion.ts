import { type Code, c, constPointer, type Fragment, pointer } from '../../model/code.js';
import type { Operation, OperationTable, Parameters } from '../../model/operation.js';
import type { CType } from '../../model/type.js';

/** Where several new elements come from. Each source has an `Insert`, a `Ctor` and an `Assign`. */
interface Source {
  readonly what: string;
  readonly params: Parameters;
  /** Their number, where it is known before the loop. */
  readonly count?: string;
  /** The head of a loop over them. */
  readonly loop: string;
  /** The statement that constructs one element in `node`. */
  make(onFailure: Fragment): Code;
}

function sourcesOf(T: CType, element: CType): Record<string, Source> {
  const position = constPointer(c`${T}Node`);
  const counted = { count: 'count', loop: 'for (size_t i = 0; i < count; ++i)' };
  const copyOf = (source: string) => (onFailure: Fragment) =>
    element.copy('node->element', source, onFailure);
  return {
    Defaults: {
      what: '`count` default elements',
      params: { count: 'size_t' },
      ...counted,
      make: (onFailure) => element.construct('node->element', onFailure),
    },
    Copies: {
      what: '`count` copies of `element`',
      params: { count: 'size_t', element },
      ...counted,
      make: copyOf('element'),
    },
    Array: {
      what: 'copies of the `count` elements of an array',
      params: { elements: constPointer(element), count: 'size_t' },
      ...counted,
      make: copyOf('elements[i]'),
    },
    Range: {
      what: 'copies of the elements from `first` up to `last`, in any list',
      params: { first: position, last: position },
      loop: 'for (; first != last; first = first->next)',
      make: copyOf('first->element'),
    },
  };
}

function forEachSource(
  T: CType,
  element: CType,
  verb: string,
  define: (source: Source, insertBefore: (position: string) => Code) => Operation,
): OperationTable {
  return Object.fromEntries(
    Object.entries(sourcesOf(T, element)).map(([name, source]) => {
      const args = Object.keys(source.params).join(', ');
      const insertBefore = (position: string): Code =>
        c`${T.member(`Insert${name}`)}(self, ${position}, ${args})`;
      return [verb + name, define(source, insertBefore)];
    }),
  );
}

export function construction(T: CType, element: CType): OperationTable {
  const self = pointer(T);
  return {
    ...forEachSource(T, element, 'Ctor', ({ what, params }, insertBefore) => ({
      doc: `Makes a list of ${what}. Returns 0, with \`self\` empty, when out of memory.`,
      params: { self, ...params },
      returns: 'int',
      body: c`
        ${T}Ctor(self);
        if (${insertBefore('NULL')}) return 1;
        ${T}Purge(self);
        return 0;
      `,
    })),
    Copy: {
      doc: 'Makes the raw memory at `self` a copy of `source`. Returns 0, with `self` empty, when out of memory.',
      params: { self, source: constPointer(T) },
      returns: 'int',
      body: c`return ${T}CtorRange(self, source->head, NULL);`,
    },
  };
}

export function insertion(T: CType, element: CType): OperationTable {
  const self = pointer(T);
  const node = pointer(c`${T}Node`);
  const resize = (added: string, params: Parameters, insert: Code): Operation => ({
    doc: `Drops elements from the end, or adds ${added}. Returns 0 when out of memory.`,
    params: { self, size: 'size_t', ...params },
    returns: 'int',
    body: c`
      ${T}Truncate(self, size);
      return ${insert};
    `,
  });
  return {
    Insert: {
      doc: 'Inserts a copy of `element` before `position` and returns its position, or NULL when out of memory.',
      params: { self, position: node, element },
      returns: node,
      body: c`
        ${node} node = ${T}TakeNode(self);
        if (!node) return NULL;
        ${element.copy('node->element', 'element', [c`${T}ReturnNode(self, node);`, 'return NULL;'])}
        ${T}Link(self, position, node, node, 1);
        return node;
      `,
    },
    DiscardChain: {
      doc: 'Destroys the chain that a failed insertion built, and returns 0.',
      internal: true,
      params: { self, chain: self },
      returns: 'int',
      body: c`
        ${T}Discard(self, chain->head);
        return 0;
      `,
    },
    CanTake: {
      doc: 'Fails at once for a count that no memory could hold, rather than allocate until memory runs out.',
      internal: true,
      params: { self: constPointer(T), count: 'size_t' },
      returns: 'int',
      body: c`
        if (count <= ${T}MaxSize() - self->size) return 1;
        WC_OUT_OF_MEMORY(SIZE_MAX);
        return 0;
      `,
    },
    // The new nodes form a separate chain first, so the source may lie in `self` and a failure changes nothing.
    ...forEachSource(T, element, 'Insert', ({ what, params, count, loop, make }) => ({
      doc: `Inserts, before \`position\`, ${what}. Returns 0 when out of memory.`,
      params: { self, position: node, ...params },
      returns: 'int',
      outOfLine: true,
      body: c`
        ${count && c`if (!${T}CanTake(self, ${count})) return 0;`}
        ${T} chain;
        ${T}Ctor(&chain);
        ${loop} {
          ${node} node = ${T}TakeNode(self);
          if (!node) return ${T}DiscardChain(self, &chain);
          ${make([c`${T}ReturnNode(self, node);`, c`return ${T}DiscardChain(self, &chain);`])}
          ${T}Link(&chain, NULL, node, node, 1);
        }
        if (chain.head) ${T}Link(self, position, chain.head, chain.tail, chain.size);
        return 1;
      `,
    })),
    ...forEachSource(T, element, 'Assign', ({ what, params }, insertBefore) => ({
      doc: `Replaces the contents with ${what}. Returns 0 when out of memory.`,
      params: { self, ...params },
      returns: 'int',
      body: c`
        ${node} old = self->head;
        if (!${insertBefore('old')}) return 0;
        ${T}EraseRange(self, old, NULL);
        return 1;
      `,
    })),
    Assign: {
      doc: 'Replaces the contents with copies of those of `source`. Returns 0 when out of memory.',
      params: { self, source: constPointer(T) },
      returns: 'int',
      body: c`return source == self || ${T}AssignRange(self, source->head, NULL);`,
    },
    Resize: resize('default ones', {}, c`${T}InsertDefaults(self, NULL, size - self->size)`),
    ResizeEx: resize(
      'copies of `element`',
      { element },
      c`${T}InsertCopies(self, NULL, size - self->size, element)`,
    ),
  };
}
