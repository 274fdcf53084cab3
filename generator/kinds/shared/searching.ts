import { type Code, c, constPointer, pointer } from '../../model/code.js';
import { exporting, type Operation, type OperationTable, type Parameters } from '../../model/operation.js';
import type { CType } from '../../model/type.js';
import { getterPair } from './common.js';
import { destroyRun } from './elements.js';

interface Searchable {
  /** The lvalue of the element that an iterator reaches in `self` after skipping `index` others. */
  at(index: string): Code;
  /** Statements that remove the first `removed` elements, which are already destroyed. */
  readonly dropFirst: Code;
}

/** `at` is the element that iteration reaches at `index`. `skip` may first move `index` past elements that differ. */
export function indexOf(T: CType, element: CType, at: Code, skip?: Code): Operation {
  return {
    doc: 'Returns the index, in iteration order, of the first element from `index` on that equals `what`; or else the size.',
    exported: true,
    params: { self: constPointer(T), what: element, index: 'size_t' },
    returns: 'size_t',
    body: c`
      assert(index <= self->size);
      ${skip}
      while (index < self->size && !${element.equal(at, 'what')}) ++index;
      return index;
    `,
  };
}

/**
 * `IndexOf`, `Contains`, `Find`, `Remove*`, `Replace*` and `Substitute*`, which all search in iteration order.
 * An argument may share memory with an element, so none is destroyed before the last comparison.
 */
export function searchingOperations(T: CType, element: CType, { at, dropFirst }: Searchable): OperationTable {
  const self = pointer(T);
  const matches = element.equal(at('i'), 'what');
  return exporting(['RemoveEx', 'SubstituteEx'], {
    IndexOf: indexOf(T, element, at('index')),
    Contains: {
      doc: 'Tells whether an element equals `what`.',
      params: { self: constPointer(T), what: element },
      returns: 'int',
      inline: true,
      body: c`return ${T}FindView(self, what) != NULL;`,
    },
    ...getterPair(T, 'Find', 'FindView', {
      what: 'the first element that equals `what`',
      type: element,
      params: { self: constPointer(T), what: element },
      mayBeMissing: true,
      view: c`
        size_t i = ${T}IndexOf(self, what, 0);
        return i < self->size ? &${at('i')} : NULL;
      `,
    }),
    CountMatches: {
      doc: 'Counts the elements that equal `what`, up to `most` unless that is negative. Sets `end` past the last.',
      internal: true,
      outOfLine: true,
      params: { self: constPointer(T), what: element, most: 'int', end: 'size_t*' },
      returns: 'size_t',
      body: c`
        size_t found = 0, wanted = most < 0 ? SIZE_MAX : (size_t)most;
        *end = 0;
        for (size_t i = 0; i < self->size && found < wanted; ++i) {
          if (!${matches}) continue;
          ++found;
          *end = i + 1;
        }
        return found;
      `,
    },
    ...countedForms(T, 'Remove', {
      doc: (which) => `Removes ${which} \`what\`. Returns how many it removed.`,
      params: { self, what: element },
      body: c`
        size_t end, removed = ${T}CountMatches(self, what, count, &end);
        /* Move the elements that stay towards the end, which leaves the matches at the start. */
        for (size_t i = end, kept = end; i-- > 0;) {
          if (!${matches}) {
            --kept;
            ${element.traits.plain ? c`${at('kept')} = ${at('i')};` : exchange(element, at('kept'), at('i'))}
          }
        }
        ${!element.traits.plain && c`for (size_t i = 0; i < removed; ++i) ${element.destroy(at('i'))}`}
        ${dropFirst}
        return ${asInt('removed')};
      `,
    }),
    ...countedForms(T, 'Substitute', {
      doc: (which) => `Puts a copy of \`replacement\` in place of ${which} \`what\`. ${REPLACED}`,
      params: { self, what: element, replacement: element },
      body: element.traits.plain
        ? c`
          size_t end, replaced = ${T}CountMatches(self, what, count, &end);
          for (size_t i = 0; i < end; ++i) {
            if (!${matches}) continue;
            ${at('i')} = replacement;
          }
          return ${asInt('replaced')};
        `
        : c`
          size_t end, replaced = ${T}CountMatches(self, what, count, &end);
          /* All copies are made first, so that a failure changes nothing. */
          ${element} single;
          ${element}* copies = replaced > 1 ? (${element}*)wc_allocate(replaced, sizeof single) : &single;
          if (!copies) return -1;
          size_t made = 0;
          for (; made < replaced; ++made) {
            ${element.copy('copies[made]', 'replacement', 'break;')}
          }
          for (size_t i = 0, used = 0; made == replaced && used < made && i < end; ++i) {
            if (!${matches}) continue;
            ${exchange(element, at('i'), c`copies[used]`)}
            ++used;
          }
          ${destroyRun(element, 'copies', 'made')}
          if (replaced > 1) wc_free(copies);
          if (made < replaced) return -1;
          return ${asInt('replaced')};
        `,
    }),
    ...countedForms(T, 'Replace', {
      doc: (which) => `Puts a copy of \`replacement\` in place of ${which} it. ${REPLACED}`,
      params: { self, replacement: element },
      body: c`return ${T}SubstituteEx(self, replacement, replacement, count);`,
    }),
  });
}

const REPLACED = 'Returns how many it replaced, or -1 when out of memory.';

interface Counted {
  /** `which` ends in "that equal" or "that equals". */
  doc(which: string): string;
  readonly params: Parameters;
  /** The body of the `Ex` form, which has `count` too. */
  readonly body: Code;
}

/** An operation on the first match, on all matches (`All`), and on the first `count` (`Ex`). */
function countedForms(T: CType, suffix: string, { doc, params, body }: Counted): OperationTable {
  const fixed = (which: string, count: number): Operation => ({
    doc: doc(which),
    params,
    returns: 'int',
    inline: true,
    body: c`return ${T.member(`${suffix}Ex`)}(${Object.keys(params).join(', ')}, ${count});`,
  });
  return {
    [suffix]: fixed('the first element that equals', 1),
    [`${suffix}All`]: fixed('all elements that equal', -1),
    [`${suffix}Ex`]: {
      doc: `${doc('the first `count` elements that equal')} A negative count means all.`,
      params: { ...params, count: 'int' },
      returns: 'int',
      body,
    },
  };
}

function asInt(count: string): string {
  return `${count} > INT32_MAX ? INT32_MAX : (int)${count}`;
}

function exchange(element: CType, left: Code, right: Code): Code {
  return c`
    ${element} held = ${left};
    ${left} = ${right};
    ${right} = held;
  `;
}
