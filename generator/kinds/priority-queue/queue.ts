import { type Code, c, constPointer, type Fragment, join, pointer } from '../../model/code.js';
import type { Definition } from '../../model/definition.js';
import type { OperationTable } from '../../model/operation.js';
import type { CType } from '../../model/type.js';
import { commonOperations, emptyCtor } from '../shared/common.js';
import { destroyRun } from '../shared/elements.js';
import { indexIterator } from '../shared/indexed.js';
import {
  compareAdapter,
  listing,
  partIteration,
  peekers,
  priorityIteration,
} from '../shared/lowest-first.js';
import type { HeapColumn } from '../shared/sifting.js';
import type { Arrangement } from './arrangement.js';
import { binaryHeap } from './binary-heap.js';
import { columnsOf } from './columns.js';
import { comparisons } from './comparisons.js';
import { quickheap } from './quickheap.js';

export function defineQueue(T: CType, element: CType, payload: CType | undefined): Definition {
  const columns = columnsOf(element, payload);
  const { numeric } = element.traits;
  const arrangement = numeric ? quickheap(T, columns, numeric) : binaryHeap(T, columns);
  const { push, drop } = arrangement.stackChecks ?? {};
  return {
    doc: `A heap of ${element.name}, lowest first${payload ? `, each with a payload of ${payload.name}` : ''}. It iterates in no particular order.`,
    fields: {
      data: pointer(element),
      payloads: pointer(payload ?? 'void'),
      size: 'size_t',
      capacity: 'size_t',
      ...arrangement.fields,
    },
    declarations: { ...indexIterator(T), ...arrangement.declarations },
    container: {
      shape: 'sequence',
      order: 'none',
      add: (...values) => c`${T}Push(self, ${join(values, ', ')})`,
      iteratorViews: payload ? ['ItView', 'ItViewPayload'] : ['ItView'],
      stackChecks: {
        Compare: 'never',
        ...(push && drop && { PushElements: push, PushEntries: push, Drop: drop }),
      },
      adapters: { Compare: compareAdapter(T, element) },
    },
    support: ['wc_multiset.h', 'wc_select.h', ...(arrangement.support ?? [])],
    operations: {
      ...emptyCtor(T),
      ...arrangement.operations,
      ...adding(T, columns, arrangement),
      ...removing(T, columns),
      ...commonOperations(T),
      ...comparisons(T, columns),
      ...peekers(T, '', 'the lowest element', element, 'self->data'),
      ...(payload && peekers(T, 'Payload', "the lowest element's payload", payload, 'self->payloads')),
      ...listing(T, element),
      ...priorityIteration(T, element),
      ...(payload &&
        partIteration(
          T,
          'Payload',
          "the current element's payload",
          payload,
          'it->container->payloads[it->index]',
        )),
    },
  };
}

function adding(T: CType, columns: readonly HeapColumn[], arrangement: Arrangement): OperationTable {
  const self = pointer(T);
  const arrays = Object.fromEntries(columns.map(({ name, type }) => [`${name}s`, constPointer(type)]));
  const arrayNames = Object.keys(arrays).join(', ');
  const withPayloads = columns.length > 1 ? ', each with its payload' : '';
  // All instances share an export's signature, so pushes with and without a payload need different export names.
  const pushed = columns.length > 1 ? 'Entries' : 'Elements';
  const destroyEntry = (some: readonly HeapColumn[], index: string): Code[] =>
    some.map(({ field, type }) => type.destroy(`self->${field}[${index}]`));
  const copyEntry = (index: string, source: (name: string) => string, onFailure: Fragment): Code[] =>
    columns.map(({ name, field, type }, done) =>
      type.copy(`self->${field}[${index}]`, source(name), [
        destroyEntry(columns.slice(0, done), index),
        onFailure,
      ]),
    );
  const copyRuns = columns.every(({ type }) => type.traits.plain)
    ? columns.map(
        ({ name, field }) => c`memcpy(self->${field} + self->size, ${name}s, count * sizeof *${name}s);`,
      )
    : c`
      for (size_t done = 0; done < count; ++done) {
        ${copyEntry('self->size + done', (name) => `${name}s[done]`, [
          columns.map(({ field, type }) => destroyRun(type, `(self->${field} + self->size)`, 'done')),
          'return 0;',
        ])}
      }
    `;
  const orPurge = (call: Code): Code => c`
    ${T}Ctor(self);
    if (!${call}) {
      ${T}Purge(self);
      return 0;
    }
  `;
  return {
    Stage: {
      doc: 'Copies `count` entries, which may lie in `self`, to `data + size`, without changing the size. Copies none on failure.',
      internal: true,
      outOfLine: true,
      params: { self, ...arrays, count: 'size_t' },
      returns: 'int',
      body: c`
        if (count == 0) return 1;
        ${columns.map(
          ({ name, field }) =>
            c`size_t ${name}At = wc_index_of(${name}s, self->${field}, self->size, sizeof *${name}s);`,
        )}
        if (!${T}ReserveMore(self, count)) return 0;
        ${columns.map(({ name, field }) => c`if (${name}At < self->size) ${name}s = self->${field} + ${name}At;`)}
        ${copyRuns}
        return 1;
      `,
    },
    CtorArray: {
      doc: `Makes a queue of copies of \`count\` elements${withPayloads}, in linear time. Returns 0, with \`self\` empty, when out of memory.`,
      params: { self, ...arrays, count: 'size_t' },
      returns: 'int',
      body: c`
        ${orPurge(c`${T}PushAll(self, ${arrayNames}, count)`)}
        return 1;
      `,
    },
    Copy: {
      doc: 'Makes the raw memory at `self` a copy of `source`. Returns 0, with `self` empty, when out of memory.',
      params: { self, source: constPointer(T) },
      returns: 'int',
      body: c`
        ${orPurge(c`${T}Stage(self, ${columns.map(({ field }) => `source->${field}`).join(', ')}, source->size)`)}
        self->size = source->size;
        ${arrangement.finishCopy}
        return 1;
      `,
    },
    Push: {
      doc: `Adds ${columns.length > 1 ? 'copies of `element` and `payload`' : 'a copy of `element`'}. Returns 0 when out of memory. Amortised O(log n).`,
      exported: `Push${pushed}`,
      params: { self, ...Object.fromEntries(columns.map(({ name, type }) => [name, type])) },
      returns: 'int',
      body: c`
        if (${arrangement.isFull} && !${T}ReserveMore(self, 1)) return 0;
        ${copyEntry('self->size', (name) => name, 'return 0;')}
        ${T}InsertLast(self);
        return 1;
      `,
    },
    PushAll: {
      doc: `Adds copies of \`count\` elements${withPayloads}; in linear time if they outnumber the present ones. Returns 0 when out of memory.`,
      exported: `PushAll${pushed}`,
      params: { self, ...arrays, count: 'size_t' },
      returns: 'int',
      body: c`
        if (!${T}Stage(self, ${arrayNames}, count)) return 0;
        if (count > self->size) {
          self->size += count;
          ${T}Rebuild(self);
        } else {
          while (count-- > 0) ${T}InsertLast(self);
        }
        return 1;
      `,
    },
  };
}

function removing(T: CType, columns: readonly HeapColumn[]): OperationTable {
  const self = pointer(T);
  const element = columns[0].type;
  const payload = columns.at(1)?.type;
  return {
    Pop: {
      doc: `Removes the lowest element and hands it to the caller. ${payload ? 'Its payload goes to the raw memory at `payload`, or is destroyed if that is NULL. ' : ''}Amortised O(log n).`,
      params: { self, ...(payload && { payload: pointer(payload) }) },
      returns: element,
      body: c`
        assert(self->size > 0);
        ${element} lowest = self->data[0];
        ${payload && c`if (payload) *payload = self->payloads[0];`}
        ${payload?.destroy('self->payloads[0]').text && c`else ${payload.destroy('self->payloads[0]')}`}
        ${T}RemoveLowest(self);
        return lowest;
      `,
    },
    Drop: {
      doc: 'Removes the lowest element and destroys it. Amortised O(log n).',
      exported: true,
      params: { self },
      body: c`
        assert(self->size > 0);
        ${columns.map(({ field, type }) => type.destroy(`self->${field}[0]`))}
        ${T}RemoveLowest(self);
      `,
    },
  };
}
