import { type Code, c, constPointer, pointer } from '../../model/code.js';
import type { OperationTable } from '../../model/operation.js';
import type { CType } from '../../model/type.js';
import { destroyRun } from '../shared/elements.js';

const CHECK_RANGE = 'assert(index <= self->size && count <= self->size - index);';

/** Erasing, replacing and filling `count` elements from `index` on. */
export function rangeEdits(T: CType, element: CType): OperationTable {
  const self = pointer(T);
  const { plain } = element.traits;
  const range = { self, index: 'size_t', count: 'size_t' };
  const replacement = { ...range, elements: constPointer(element), added: 'size_t' };
  return {
    Erase: {
      doc: 'Removes the element at `index`.',
      params: { self, index: 'size_t' },
      body: c`${T}EraseRange(self, index, 1);`,
    },
    EraseRange: {
      doc: 'Removes `count` elements from `index` on.',
      params: range,
      body: c`
        ${CHECK_RANGE}
        if (count == 0) return;
        ${element}* gap = self->data + index;
        ${destroyRun(element, 'gap', 'count')}
        self->size -= count;
        memmove(gap, gap + count, (self->size - index) * sizeof *gap);
      `,
    },
    MoveIn: {
      doc: 'As `ReplaceRange`, but takes ownership of the elements, which must not lie in `self`.',
      internal: true,
      outOfLine: true,
      params: replacement,
      returns: 'int',
      body: c`
        if (added > count && !${T}ReserveMore(self, added - count)) return 0;
        ${element}* gap = self->data + index;
        ${destroyRun(element, 'gap', 'count')}
        if (added != count) memmove(gap + added, gap + count, (self->size - index - count) * sizeof *gap);
        if (added > 0) memcpy(gap, elements, added * sizeof *gap);
        self->size += added - count;
        return 1;
      `,
    },
    ReplaceRange: {
      doc: 'Replaces `count` elements from `index` on with copies of `added` others, which may lie in `self`. Returns 0 when out of memory.',
      exported: 'Splice',
      params: replacement,
      returns: 'int',
      body: c`
        ${CHECK_RANGE}
        if (count == 0 && added == 0) return 1;
        ${
          plain &&
          c`
            size_t inside = wc_index_of(elements, self->data, self->size, sizeof *elements);
            if (inside == self->size) return ${T}MoveIn(self, index, count, elements, added);
          `
        }
        ${T} copies = {NULL, 0, 0};
        int done = ${T}PushAll(&copies, elements, added) && ${T}MoveIn(self, index, count, copies.data, added);
        ${!plain && 'if (done) copies.size = 0;'}
        ${T}Dtor(&copies);
        return done;
      `,
    },
    FillRange: {
      doc: 'Replaces `count` elements from `index` on with copies of `element`. Returns 0 when out of memory.',
      exported: 'Fill',
      params: { ...range, element },
      returns: 'int',
      body: c`
        ${CHECK_RANGE}
        if (count == 0) return 1;
        ${element}* run = self->data + index;
        ${plain ? ['for (size_t i = 0; i < count; ++i) run[i] = element;', 'return 1;'] : fillWithCopies(T, element)}
      `,
    },
  };
}

function fillWithCopies(T: CType, element: CType): Code {
  return c`
    /* All copies are made first, so that a failure changes nothing. Then they trade places with the old ones. */
    ${T} copies = {NULL, 0, 0};
    int done = ${T}Reserve(&copies, count);
    while (done && copies.size < count) done = ${T}Push(&copies, element);
    for (size_t i = 0; done && i < count; ++i) {
      ${element} old = run[i];
      run[i] = copies.data[i];
      copies.data[i] = old;
    }
    ${T}Dtor(&copies);
    return done;
  `;
}
