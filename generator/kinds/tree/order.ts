// Lookups by order: the lowest and highest key, neighbours and ranks.
import { type Code, c, constPointer } from '../../model/code.js';
import type { OperationTable, Parameters } from '../../model/operation.js';
import type { CType } from '../../model/type.js';
import { getterPair } from '../shared/common.js';
import type { KeyedParts } from '../shared/keyed.js';

/** One entry that can be asked for: the first that an iterator yields after `start`. */
interface Query {
  readonly name: string;
  /** How the operation's comment describes the key, such as "the lowest key". */
  readonly what: string;
  readonly params?: Parameters;
  readonly start: Code;
}

export function orderQueries(T: CType, parts: KeyedParts): OperationTable {
  const { key } = parts;
  const self = constPointer(T);
  const nearest = (name: string, what: string, ascending: number, inclusive: number): Query => ({
    name,
    what,
    params: { key },
    start: c`${T}ItCtorFrom(&it, self, key, ${ascending}, ${inclusive});`,
  });
  const queries: Query[] = [
    { name: 'PeekLowest', what: 'the lowest key', start: c`${T}ItCtorEx(&it, self, 1);` },
    { name: 'PeekHighest', what: 'the highest key', start: c`${T}ItCtorEx(&it, self, 0);` },
    nearest('Floor', 'the highest key that is not above `key`', 0, 1),
    nearest('Ceiling', 'the lowest key that is not below `key`', 1, 1),
    nearest('Lower', 'the highest key below `key`', 0, 0),
    nearest('Higher', 'the lowest key above `key`', 1, 0),
    {
      name: 'Nth',
      what: 'the key with `index` lower ones',
      params: { index: 'size_t' },
      start: c`${T}ItCtorAt(&it, self, index, 1);`,
    },
  ];
  return {
    ...Object.assign({}, ...queries.flatMap((query) => queryGetters(T, parts, query))),
    Rank: {
      doc: 'Returns how many keys are below `key`.',
      params: { self, key },
      returns: 'size_t',
      inline: true,
      body: c`return ${T}RankEx(self, key, 0);`,
    },
    RankEx: {
      doc: 'Returns how many keys are below `key` or, if `inclusive`, equal to it.',
      exported: true,
      params: { self, key, inclusive: 'int' },
      returns: 'size_t',
      body: c`
        wc_path path;
        if (${T}Descend(self, &key, &path) && inclusive) ++path.index;
        return wc_path_rank(&path, self->height);
      `,
    },
  };
}

/** `Floor` and `FloorView` for a set; `FloorKey`, `FloorElement` and their views for a map. */
function queryGetters(T: CType, { key, value }: KeyedParts, query: Query): OperationTable[] {
  const getters = (part: string, what: string, type: CType): OperationTable =>
    getterPair(T, query.name + part, `${query.name + part}View`, {
      what,
      type,
      params: { self: constPointer(T), ...query.params },
      mayBeMissing: true,
      view: c`
        ${T}It it;
        ${query.start}
        return ${T}ItMove(&it) ? ${T.member(`ItView${part}`)}(&it) : NULL;
      `,
    });
  return value
    ? [getters('Key', query.what, key), getters('Element', `the value of ${query.what}`, value)]
    : [getters('', query.what, key)];
}
