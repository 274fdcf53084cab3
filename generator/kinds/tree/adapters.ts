import { c, constPointer, pointer } from '../../model/code.js';
import type { OperationTable } from '../../model/operation.js';
import type { CType } from '../../model/type.js';

/**
 * JavaScript walks a tree by runs: the entries that lie side by side in one leaf. Each of these moves `it` to
 * a run's first entry and returns the run's length, or 0 at the end.
 */
export function runAdapters(T: CType, key: CType): OperationTable {
  const it = pointer(c`${T}It`);
  const start = { it, self: constPointer(T) };
  return {
    EnterRun: {
      doc: 'Steps to the next entry, and counts the entries from there to the end of its leaf.',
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
      params: { ...start, key, ascending: 'int', inclusive: 'int' },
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
