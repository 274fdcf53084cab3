import { c, constPointer, pointer } from '../../generator/code.js';
import type { GeneratedType } from '../../generator/generated-type.js';
import type { OperationTable } from '../../generator/operation.js';
import { MAP_EXPORTS, mapGlueOperations, SET_EXPORTS, setGlueOperations } from './keyed.js';
import type { KindGlue } from './kind-glue.js';

const ORDER_EXPORTS = ['RankEx', 'EraseRange'];

/**
 * JavaScript walks a tree by runs: the entries that lie side by side in one leaf. Each of these moves `it` to
 * a run's first entry and returns the run's length, or 0 at the end.
 */
function runs(T: GeneratedType): OperationTable {
  const it = pointer(c`${T}It`);
  const start = { it, self: constPointer(T) };
  return {
    EnterRun: {
      doc: 'Steps on, and counts the entries from there to the end of the leaf.',
      internal: true,
      outOfLine: true,
      params: { it },
      returns: 'size_t',
      body: c`
        if (!${T}ItMove(it)) return 0;
        return it->step == 1 ? it->leaf->count - it->index : it->index + 1;
      `,
    },
    RunAt: {
      doc: 'The run that starts at the entry with `index` lower keys.',
      params: { ...start, index: 'size_t', ascending: 'int' },
      returns: 'size_t',
      body: c`
        ${T}ItCtorAt(it, self, index, ascending);
        return ${T}EnterRun(it);
      `,
    },
    RunFrom: {
      doc: 'The run that starts at `key`, or nearest to it.',
      params: { ...start, key: T.parts.key ?? T.parts.element, ascending: 'int', inclusive: 'int' },
      returns: 'size_t',
      body: c`
        ${T}ItCtorFrom(it, self, key, ascending, inclusive);
        return ${T}EnterRun(it);
      `,
    },
    RunBeyond: {
      doc: 'The run that follows `leaf`. `it` may be raw memory.',
      params: { it, leaf: 'wc_leaf*', ascending: 'int' },
      returns: 'size_t',
      body: c`
        it->leaf = leaf;
        it->index = ascending ? leaf->count - 1 : 0;
        it->step = ascending ? 1 : SIZE_MAX;
        return ${T}EnterRun(it);
      `,
    },
  };
}

export const treeSetGlue: KindGlue = {
  kind: 'treeSet',
  exported: [...SET_EXPORTS, ...ORDER_EXPORTS],
  operations: (T) => ({ ...setGlueOperations(T), ...runs(T) }),
  published: ['It'],
};

export const treeMapGlue: KindGlue = {
  kind: 'treeMap',
  exported: [...MAP_EXPORTS, ...ORDER_EXPORTS],
  operations: (T) => ({ ...mapGlueOperations(T), ...runs(T) }),
  published: ['It'],
};
