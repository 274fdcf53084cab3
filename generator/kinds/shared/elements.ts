import { type Code, c, constPointer, type Fragment, pointer } from '../../model/code.js';
import type { Operation, OperationTable } from '../../model/operation.js';
import type { CType } from '../../model/type.js';

/** Statements that replace a live value. They copy first, as that may fail and the source may lie in the target. */
export function overwrite(type: CType, target: Fragment, source: Fragment, onFailure: Fragment): Code {
  if (type.traits.plain) return c`${target} = ${source};`;
  return c`
    ${type.declareCopy('replacement', source, onFailure)}
    ${type.destroy(target)}
    ${target} = replacement;
  `;
}

/** A statement that destroys `count` elements from the pointer `first`; empty for plain elements. */
export function destroyRun(element: CType, first: Fragment, count: Fragment): Code {
  const destroy = element.destroy(c`${first}[i]`);
  return destroy.text === '' ? destroy : c`for (size_t i = 0; i < ${count}; ++i) ${destroy}`;
}

/** The internal `CopyRun` and `ConstructRun`, which fill raw memory completely or not at all. */
export function runHelpers(element: CType): OperationTable {
  const fillEach = (step: (onFailure: Fragment) => Code): Code => c`
    for (size_t done = 0; done < count; ++done) {
      ${step([destroyRun(element, 'target', 'done'), 'return 0;'])}
    }
  `;
  return {
    CopyRun: {
      doc: 'Copies `count` elements into raw memory, or none of them.',
      internal: true,
      params: { target: pointer(element), source: constPointer(element), count: 'size_t' },
      returns: 'int',
      body: c`
        ${
          element.traits.plain
            ? c`if (count > 0) memcpy(target, source, count * sizeof *target);`
            : fillEach((onFailure) => element.copy('target[done]', 'source[done]', onFailure))
        }
        return 1;
      `,
    },
    ConstructRun: {
      doc: 'Gives `count` elements of raw memory the default value, or none of them.',
      internal: true,
      params: { target: pointer(element), count: 'size_t' },
      returns: 'int',
      body: c`
        ${
          element.traits.zeroDefault
            ? c`if (count > 0) memset(target, 0, count * sizeof *target);`
            : fillEach((onFailure) => element.construct('target[done]', onFailure))
        }
        return 1;
      `,
    },
  };
}

/** An adapter that removes an element which JavaScript has already read in place. */
export function dropAdapter(T: CType, element: CType, pop: string): Operation {
  const popped = c`${T.member(pop)}(self)`;
  return {
    doc: `Calls \`${pop}\` and destroys the element that it returns.`,
    params: { self: pointer(T) },
    body: element.traits.plain
      ? c`${popped};`
      : c`
        ${element} dropped = ${popped};
        ${element.destroy('dropped')}
      `,
  };
}
