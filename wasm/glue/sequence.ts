import { type Code, c, constPointer, pointer } from '../../generator/code.js';
import type { GeneratedType } from '../../generator/generated-type.js';
import { destroyRun } from '../../generator/kinds/shared/elements.js';
import type { Operation, OperationTable } from '../../generator/operation.js';
import type { CType } from '../../generator/type.js';
import type { KindGlue } from './kind-glue.js';

const SEARCHING = ['RemoveEx', 'SubstituteEx'];

export const vectorGlue: KindGlue = {
  kind: 'vector',
  exported: ['Push', 'PushAll', 'Set', 'Resize', 'Reserve', 'ReserveMore', 'Reverse'],
  operations: (T) => ({
    DropLast: drop(T, 'Pop'),
    IndexOf: indexOf(T, c`self->data[index]`, skipBlocks(T.parts.element)),
    ...vectorEdits(T),
    ...vectorOrder(T),
  }),
};

export const listGlue: KindGlue = {
  kind: 'list',
  exported: ['Push', 'PushAll', 'ReserveMore', ...SEARCHING],
  operations: (T) => ({
    DropLast: drop(T, 'Pop'),
    IndexOf: indexOf(T, c`self->data[self->size - 1 - index]`),
  }),
};

export const queueGlue: KindGlue = {
  kind: 'queue',
  exported: ['Push', 'PushAll', 'PushHead', ...SEARCHING],
  operations: (T) => ({
    DropLast: drop(T, 'PopTail'),
    DropFirst: drop(T, 'PopHead'),
    IndexOf: indexOf(T, c`*${T}View(self, index)`),
    PushAllHead: {
      doc: 'Puts copies of `count` elements before the head, in their order. Returns 0 when out of memory.',
      params: { self: pointer(T), elements: constPointer(T.parts.element), count: 'size_t' },
      returns: 'int',
      body: c`
        for (size_t done = 0; done < count; ++done) {
          if (${T}PushHead(self, elements[count - 1 - done])) continue;
          while (done-- > 0) ${T}DropFirst(self);
          return 0;
        }
        return 1;
      `,
    },
  }),
};

/** `at` is the element that iteration reaches at `index`. `skip` may first move `index` over elements that differ. */
function indexOf(T: GeneratedType, at: Code, skip?: Code): Operation {
  const { element } = T.parts;
  return {
    doc: 'Returns the index of the first element from `index` on that equals `what`, or else the size.',
    params: { self: constPointer(T), what: element, index: 'size_t' },
    returns: 'size_t',
    body: c`
      ${skip}
      while (index < self->size && !${element.equal(at, 'what')}) ++index;
      return index;
    `,
  };
}

function skipBlocks(element: CType): Code | undefined {
  const { numeric } = element.traits;
  return (
    numeric &&
    c`
      /* Whole blocks are compared without a branch, which the compiler turns into SIMD. */
      for (; self->size - index >= 64; index += 64) {
        ${constPointer(element)} block = self->data + index;
        int${8 * (numeric.bytes ?? 4)}_t hits = 0;
        for (size_t i = 0; i < 64; ++i) hits |= -(block[i] == what);
        if (hits${numeric.form === 'float' && ' || what != what'}) break;
      }
    `
  );
}

function drop(T: GeneratedType, pop: string): Operation {
  const { element } = T.parts;
  const popped = c`${T.member(pop)}(self)`;
  return {
    doc: `Destroys the element that \`${pop}\` hands over.`,
    params: { self: pointer(T) },
    body: element.traits.plain
      ? c`${popped};`
      : c`
        ${element} dropped = ${popped};
        ${element.destroy('dropped')}
      `,
  };
}

function vectorEdits(T: GeneratedType): OperationTable {
  const { element } = T.parts;
  const { plain } = element.traits;
  const range = { self: pointer(T), index: 'size_t', count: 'size_t' };
  const moveIn = (source: string): Code => c`
    ${element}* gap = self->data + index;
    ${destroyRun(element, 'gap', 'count')}
    if (added != count) memmove(gap + added, gap + count, (self->size - index - count) * sizeof *gap);
    if (added > 0) memcpy(gap, ${source}, added * sizeof *gap);
    self->size += added - count;
  `;
  return {
    Splice: {
      doc: 'Replaces `count` elements from `index` on with copies of `added` others. Returns 0 when out of memory.',
      params: { ...range, elements: constPointer(element), added: 'size_t' },
      returns: 'int',
      body: c`
        if (added > count && !${T}ReserveMore(self, added - count)) return 0;
        ${
          plain
            ? moveIn('elements')
            : c`
              ${T} copies = {0};
              int isCopied = ${T}PushAll(&copies, elements, added);
              if (isCopied) {
                ${moveIn('copies.data')}
              }
              wc_free(copies.data);
              if (!isCopied) return 0;
            `
        }
        return 1;
      `,
    },
    Fill: {
      doc: 'Replaces `count` elements from `index` on with copies of `element`. Returns 0 when out of memory.',
      params: { ...range, element },
      returns: 'int',
      body: plain
        ? c`
          ${element}* run = self->data + index;
          for (size_t i = 0; i < count; ++i) run[i] = element;
          return 1;
        `
        : c`
          ${T} copies = {0};
          int isCopied = ${T}Reserve(&copies, count);
          while (isCopied && copies.size < count) isCopied = ${T}Push(&copies, element);
          for (size_t i = 0; isCopied && i < count; ++i) {
            ${element} old = self->data[index + i];
            self->data[index + i] = copies.data[i];
            copies.data[i] = old;
          }
          ${T}Dtor(&copies);
          return isCopied;
        `,
    },
  };
}

function vectorOrder(T: GeneratedType): OperationTable {
  const { element } = T.parts;
  return {
    SortIfOrdered: {
      doc: 'Sorts, and returns 1. An element type without an order has no such case, and gives 0.',
      params: { self: pointer(T) },
      returns: 'int',
      body: c`
        ${T}Sort(self);
        return 1;
      `,
    },
    Permute: {
      doc: 'Moves the element at `order[i]` to `i`, for every `i`. Uses up `order`.',
      params: { self: pointer(T), order: 'uint32_t*' },
      body: c`
        ${element}* data = self->data;
        for (size_t start = 0; start < self->size; ++start) {
          ${element} held = data[start];
          for (size_t target = start, source; (source = order[target]) != target; target = source) {
            order[target] = (uint32_t)target;
            data[target] = source == start ? held : data[source];
          }
        }
      `,
    },
  };
}
