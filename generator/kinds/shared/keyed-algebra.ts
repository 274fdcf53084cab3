import { type Code, c, constPointer, pointer } from '../../model/code.js';
import type { OperationTable } from '../../model/operation.js';
import type { CType } from '../../model/type.js';

/** Subset tests, and in-place union, difference, intersection and symmetric difference, for any kind of set. */
export function setAlgebra(T: CType, element: CType): OperationTable {
  const params = { self: pointer(T), other: constPointer(T) };
  const pair = { ...params, self: constPointer(T) };
  const iterate = (set: string): Code => c`
    ${T}It it;
    ${T}ItCtor(&it, ${set});
  `;
  return {
    AllAreIn: {
      doc: 'Tells whether `other` has every element of `self`, or, when `expected` is 0, none.',
      internal: true,
      exported: true,
      params: { ...pair, expected: 'int' },
      returns: 'int',
      body: c`
        ${iterate('self')}
        while (${T}ItMove(&it)) {
          if (${T}Contains(other, *${T}ItView(&it)) != expected) return 0;
        }
        return 1;
      `,
    },
    ContainsAll: {
      doc: 'Tells whether `self` has every element of `other`.',
      params: pair,
      returns: 'int',
      body: c`return other->size <= self->size && ${T}AllAreIn(other, self, 1);`,
    },
    ContainsAny: {
      doc: 'Tells whether `self` has any element of `other`.',
      params: pair,
      returns: 'int',
      body: c`return self->size < other->size ? !${T}AllAreIn(self, other, 0) : !${T}AllAreIn(other, self, 0);`,
    },
    EraseMarked: {
      doc: 'Removes those of the first `count` elements of `other` whose byte in `marks` is `mark`.',
      internal: true,
      params: { ...params, marks: 'const unsigned char*', count: 'size_t', mark: 'int' },
      body: c`
        ${iterate('other')}
        for (size_t i = 0; i < count && ${T}ItMove(&it); ++i) {
          if (marks[i] == mark) ${T}Erase(self, ${T}ItView(&it));
        }
      `,
    },
    AddMissing: {
      doc: 'Adds the elements that only `other` has, or none when out of memory. With `dropsShared`, then removes those that both had.',
      internal: true,
      params: { ...params, dropsShared: 'int' },
      returns: 'int',
      body: c`
        if (other->size == 0) return 1;
        unsigned char* isNew = (unsigned char*)wc_allocate(other->size, 1);
        if (!isNew) return 0;
        size_t done = 0;
        ${iterate('other')}
        while (${T}ItMove(&it)) {
          ${T}Slot slot;
          int added = ${T}Insert(self, ${T}ItView(&it), &slot);
          if (added < 0) break;
          isNew[done++] = (unsigned char)added;
        }
        int failed = done < other->size;
        if (failed || dropsShared) ${T}EraseMarked(self, other, isNew, done, failed);
        wc_free(isNew);
        return !failed;
      `,
    },
    Include: {
      doc: 'Adds the elements of `other`: the union. Returns 0 when out of memory.',
      exported: true,
      params,
      returns: 'int',
      body: c`return self == other || ${T}AddMissing(self, other, 0);`,
    },
    Exclude: {
      doc: 'Removes the elements of `other`: the difference.',
      exported: true,
      params,
      body: c`
        if (self == other) {
          ${T}Purge(self);
          return;
        }
        ${iterate('other')}
        while (self->size > 0 && ${T}ItMove(&it)) ${T}Erase(self, ${T}ItView(&it));
      `,
    },
    Retain: {
      doc: 'Keeps only the elements that `other` has too: the intersection.',
      exported: true,
      params,
      body: c`
        if (self == other) return;
        ${iterate('self')}
        while (${T}ItMove(&it)) {
          ${constPointer(element)} element = ${T}ItView(&it);
          if (!${T}Locate(other, element).key) ${T}ItErase(self, &it);
        }
      `,
    },
    Invert: {
      doc: 'Keeps the elements that just one of the two has: the symmetric difference. Returns 0 when out of memory.',
      exported: true,
      params,
      returns: 'int',
      body: c`
        if (self != other) return ${T}AddMissing(self, other, 1);
        ${T}Purge(self);
        return 1;
      `,
    },
  };
}
