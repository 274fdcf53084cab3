// A quickheap (Navarro and Paredes) is a quicksort that does only as much as the next pop needs. The entries lie in
// one array: first a short sorted run, and then unsorted buckets, each higher and about twice as large as the last.
//
//     popped | sorted run | bucket | bucket      | bucket                  | free
//            ^ data
//
// A pop steps over the first entry. When the run is used up, the next bucket is partitioned until its lowest part is
// short enough to sort. A push passes from the last bucket down to its own, and moves one entry of each on the way.
// Unlike sifting, this needs no branch or cache miss for each level.
import { c, pointer } from '../../model/code.js';
import type { OperationTable } from '../../model/operation.js';
import type { CType, Numeric } from '../../model/type.js';
import { destroyRun } from '../shared/elements.js';
import type { HeapColumn } from '../shared/sifting.js';
import type { Arrangement } from './arrangement.js';
import { LONGEST_RUN, partitioning } from './partitioning.js';

/** `MergeBuckets` leaves at most one bucket for each bit of a `size_t`, so this always has room for more. */
const MOST_BUCKETS = '(8 * sizeof(size_t) + 8)';

/** For elements that are numbers. */
export function quickheap(T: CType, columns: readonly HeapColumn[], numeric: Numeric): Arrangement {
  const self = c`((${T}*)self)`;
  return {
    fields: {
      popped: 'size_t',
      sorted: 'size_t',
      buckets: pointer(c`${T}Bucket`),
      bucketCount: 'size_t',
    },
    declarations: {
      Bucket: {
        doc: 'Unsorted entries. None is lower than `pivot`, and no entry before them is higher. The last bucket is listed first.',
        internal: true,
        fields: { pivot: columns[0].type, count: 'size_t' },
      },
    },
    support: ['wc_rank.h'],
    isFull: 'self->popped + self->size == self->capacity',
    stackChecks: {
      push: { ifPlain: c`${self}->popped + ${self}->size == ${self}->capacity` },
      drop: { ifPlain: c`${self}->sorted == 1` },
    },
    finishCopy: c`
      self->sorted = source->sorted;
      if (source->bucketCount == 0) return 1;
      if (!${T}Reserve(self, ${LONGEST_RUN})) {
        ${T}Purge(self);
        return 0;
      }
      self->bucketCount = source->bucketCount;
      memcpy(self->buckets, source->buckets, self->bucketCount * sizeof *self->buckets);
    `,
    operations: { ...storage(T, columns), ...partitioning(T, columns, numeric), ...ordering(T, columns) },
  };
}

/** `capacity` counts the popped entries too. It is an eighth more than was asked for, so that `Compact` is rare. */
function storage(T: CType, columns: readonly HeapColumn[]): OperationTable {
  const self = pointer(T);
  const withHeadroom = (count: string): string => `wc_add(${count}, ${count} / 8 + 4)`;
  const block = (field: string): string => `self->popped ? self->${field} - self->popped : self->${field}`;
  return {
    Dtor: {
      doc: 'Destroys the entries and frees the memory.',
      params: { self },
      body: c`
        ${columns.map(({ field, type }) => destroyRun(type, `self->${field}`, 'self->size'))}
        ${columns.map(({ field }) => c`wc_free(${block(field)});`)}
        wc_free(self->buckets);
      `,
    },
    Reserve: {
      doc: 'Makes room for `capacity` elements in all. Returns 0 when out of memory.',
      params: { self, capacity: 'size_t' },
      returns: 'int',
      outOfLine: true,
      body: c`
        capacity = ${withHeadroom('capacity')};
        if (capacity <= self->capacity) return 1;
        if (capacity > ${LONGEST_RUN} && !self->buckets) {
          self->buckets = (${T}Bucket*)wc_allocate(${MOST_BUCKETS}, sizeof *self->buckets);
          if (!self->buckets) return 0;
        }
        ${columns.map(
          ({ field, type }) => c`
            void* ${field} = wc_reallocate(${block(field)}, capacity, sizeof *self->${field});
            if (!${field}) return 0;
            self->${field} = (${type}*)${field} + self->popped;
          `,
        )}
        self->capacity = capacity;
        return 1;
      `,
    },
    Compact: {
      doc: 'Moves the entries to the start of the block, to reuse the space of the popped ones.',
      internal: true,
      params: { self },
      body: c`
        ${columns.map(
          ({ field }) => c`
            memmove(self->${field} - self->popped, self->${field}, self->size * sizeof *self->${field});
            self->${field} -= self->popped;
          `,
        )}
        self->popped = 0;
      `,
    },
    ReserveMore: {
      doc: 'Makes room for `count` more elements, growing geometrically. Returns 0 when out of memory.',
      params: { self, count: 'size_t' },
      returns: 'int',
      outOfLine: true,
      body: c`
        if (count <= self->capacity - self->popped - self->size) return 1;
        size_t needed = wc_add(self->size, count);
        if (self->popped > 0) ${T}Compact(self);
        if (${withHeadroom('needed')} <= self->capacity) return 1;
        return ${T}Reserve(self, wc_grown_capacity(self->size, needed, sizeof *self->data));
      `,
    },
  };
}

function ordering(T: CType, columns: readonly HeapColumn[]): OperationTable {
  const element = columns[0].type;
  const self = pointer(T);
  const fillHole = (from: string): string[] =>
    columns.map(({ field }) => `${field}[hole] = ${field}[${from}];`);
  return {
    MergeBuckets: {
      doc: 'Merges buckets until the index at which each starts is at least twice that of the one before it. The first starts at `start`.',
      internal: true,
      outOfLine: true,
      params: { self, start: 'size_t' },
      body: c`
        ${T}Bucket* buckets = self->buckets;
        size_t kept = self->bucketCount - 1;
        for (size_t next = kept; next-- > 0;) {
          if (buckets[kept].count < start) {
            buckets[kept].count += buckets[next].count;
          } else {
            start += buckets[kept].count;
            buckets[--kept] = buckets[next];
          }
        }
        self->bucketCount -= kept;
        for (size_t i = 0; i < self->bucketCount; ++i) buckets[i] = buckets[kept + i];
      `,
    },
    AddBucket: {
      doc: 'Makes the entries from `start` to `end` the first bucket.',
      internal: true,
      params: { self, start: 'size_t', end: 'size_t', pivot: element },
      body: c`
        if (WC_UNLIKELY(self->bucketCount == ${MOST_BUCKETS})) ${T}MergeBuckets(self, end);
        ${T}Bucket bucket = {pivot, end - start};
        self->buckets[self->bucketCount++] = bucket;
      `,
    },
    NextRun: {
      doc: 'Makes a sorted run of the lowest part of the first bucket, or of all entries if there is no bucket.',
      internal: true,
      outOfLine: true,
      params: { self },
      body: c`
        size_t count = self->bucketCount > 0 ? self->buckets[--self->bucketCount].count : self->size;
        while (count > ${LONGEST_RUN}) {
          ${element} pivot;
          size_t low = ${T}Split(self, count, &pivot);
          ${T}AddBucket(self, low, count, pivot);
          count = low;
        }
        if (count > 1) ${T}SortRun(self, count);
        self->sorted = count;
      `,
    },
    Rebuild: {
      doc: 'Orders the entries from scratch, in linear time.',
      internal: true,
      params: { self },
      body: c`
        self->bucketCount = 0;
        ${T}NextRun(self);
      `,
    },
    InsertLast: {
      doc: 'Inserts the entry that was just copied to `data[size]`.',
      internal: true,
      outOfLine: true,
      params: { self },
      body: c`
        size_t hole = self->size++;
        ${columns.map(({ field, type }) => c`${type}* ${field} = self->${field};`)}
        ${columns.map(({ name, field, type }) => c`${type} ${name} = ${field}[hole];`)}
        ${T}Bucket* buckets = self->buckets;
        for (size_t i = 0, count = self->bucketCount; i < count; ++i) {
          if (!${element.less('element', 'buckets[i].pivot')}) {
            ++buckets[i].count;
            ${columns.map(({ name, field }) => `${field}[hole] = ${name};`)}
            return;
          }
          size_t first = hole - buckets[i].count;
          ${fillHole('first')}
          hole = first;
        }
        for (; hole > 0 && ${element.less('element', 'data[hole - 1]')}; --hole) {
          ${fillHole('hole - 1')}
        }
        ${columns.map(({ name, field }) => `${field}[hole] = ${name};`)}
        if (++self->sorted > ${LONGEST_RUN}) {
          ${T}AddBucket(self, ${LONGEST_RUN / 2}, self->sorted, data[${LONGEST_RUN / 2}]);
          self->sorted = ${LONGEST_RUN / 2};
        }
      `,
    },
    RemoveLowest: {
      doc: 'Steps over the first entry.',
      internal: true,
      params: { self },
      body: c`
        ${columns.map(({ field }) => `++self->${field};`)}
        ++self->popped;
        --self->size;
        if (--self->sorted == 0) ${T}NextRun(self);
      `,
    },
  };
}
