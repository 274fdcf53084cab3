import type { Definition } from '../../model/definition.js';
import { GeneratedType, type TypeOptions } from '../../model/generated-type.js';
import type { CType } from '../../model/type.js';
import { type Element, resolveParts } from '../../types/element.js';
import { commonOperations, emptyCtor, orderedComparisons } from '../shared/common.js';
import { type KeyedParts, keyedContainer, keyedDeclarations, keyedOperations } from '../shared/keyed.js';
import { runAdapters } from './adapters.js';
import { changePrimitives, rangeRemoval } from './change.js';
import { fillPrimitive, sortCallbacks } from './fill.js';
import { hintHelpers } from './hints.js';
import { iteration, iterationPrimitives, iteratorDeclaration } from './iteration.js';
import { orderQueries } from './order.js';
import { locatePrimitive, searchHelpers, searchSupport } from './search.js';
import { storage, TREE_FIELDS } from './storage.js';

/** A set that keeps its elements in order. */
export function treeSet(name: string, element: Element, options?: TypeOptions): GeneratedType {
  const { element: key } = resolveParts('treeSet', name, { element });
  key.require(name, 'element', 'orderable');
  return new GeneratedType({
    kind: 'treeSet',
    name,
    options,
    parts: { element: key },
    define: (T) => defineTree(T, { key }),
  });
}

/** A map that keeps its keys in order. */
export function treeMap(name: string, key: Element, element: Element, options?: TypeOptions): GeneratedType {
  const parts = resolveParts('treeMap', name, { key, element });
  parts.key.require(name, 'key', 'orderable');
  return new GeneratedType({
    kind: 'treeMap',
    name,
    options,
    parts,
    define: (T) => defineTree(T, { key: parts.key, value: parts.element }),
  });
}

function defineTree(T: CType, parts: KeyedParts): Definition {
  const { key, value } = parts;
  return {
    doc: value
      ? `An ordered map from ${key.name} to ${value.name}, as a counted B+ tree.`
      : `An ordered set of ${key.name}, as a counted B+ tree.`,
    fields: TREE_FIELDS,
    declarations: { ...iteratorDeclaration(parts), ...keyedDeclarations(parts) },
    support: ['wc_tree.h', 'wc_tree_sort.h', ...searchSupport(key)],
    container: keyedContainer(T, parts, {
      order: 'sorted',
      stackChecks: { RunBeyond: 'never', View: 'unlessPlain' },
      adapters: runAdapters(T, key),
    }),
    operations: {
      ...emptyCtor(T),
      ...storage(T, parts),
      ...commonOperations(T),
      ...orderedComparisons(
        T,
        value
          ? [
              ['ItViewKey', key],
              ['ItViewElement', value],
            ]
          : [['ItView', key]],
      ),
      ...hintHelpers(T, parts),
      ...searchHelpers(T, parts),
      ...iteration(T, parts),
      ...sortCallbacks(parts),
      ...keyedOperations(T, parts, {
        fill: fillPrimitive(T, parts),
        locate: locatePrimitive(T, parts),
        ...changePrimitives(T, parts),
        ...iterationPrimitives(T),
      }),
      ...orderQueries(T, parts),
      ...rangeRemoval(T, parts),
    },
  };
}
