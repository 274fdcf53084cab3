// The exports that convert between UTF-8 and a module's types of string. `runtime/wc_strings.h` does the work.
import { type Code, c } from '../../generator/model/code.js';
import type { Operation } from '../../generator/model/operation.js';
import type { CType } from '../../generator/model/type.js';
import { layoutOf } from './layout.js';

/** The bytes per character, which JavaScript passes to select a type of string; 0 for a compact string. */
function widthOf(type: CType): number | undefined {
  if (type.kind === 'compactString') return 0;
  return type.kind === 'string' ? layoutOf(type.parts.element)?.size : undefined;
}

/** The compiler confirms that `wc_string` can stand for each of the strings among `types`. */
export function stringAssertions(types: readonly CType[]): Code[] {
  const same = (T: CType, field: string): Code =>
    c`offsetof(${T}, ${field}) == offsetof(wc_string, ${field})`;
  return types.filter(widthOf).map(
    (T) => c`
      _Static_assert(sizeof(${T}) == sizeof(wc_string) &&
                     ${same(T, 'data')} &&
                     ${same(T, 'size')}, "the layout of ${T}");
    `,
  );
}

/** Nothing if there is no string among `types`. */
export function stringExports(types: readonly CType[]): Record<string, Operation> {
  const widths = [...new Set(types.flatMap((type) => widthOf(type) ?? []))];
  if (widths.length === 0) return {};
  const byWidth = (verb: string, args: string): Code => c`
    switch (width) {
      ${widths.map((width) => `case ${width}: return wc_${verb}_${width ? `strings(${args}, ${width})` : `texts(${args})`};`)}
    }
    return 0;
  `;
  const strings = { width: 'int', strings: 'void*', count: 'size_t' };
  return {
    measureRuns: {
      doc: "Returns the sum of the runs' lengths, or -1 if one is reversed. `span` gets the lowest start and the highest end.",
      params: { starts: 'void*', ends: 'void*', count: 'size_t', span: 'void*' },
      returns: 'double',
      body: c`return wc_measure_runs(starts, ends, count, span);`,
    },
    decodeStrings: {
      doc: 'Lays out a string for each run of UTF-8. Returns the index of the first invalid run, or else `count`.',
      params: {
        ...strings,
        stride: 'size_t',
        room: 'void*',
        base: 'uintptr_t',
        starts: 'void*',
        ends: 'void*',
        allowsSurrogates: 'int',
      },
      returns: 'size_t',
      body: c`
        wc_runs runs = {base, starts, ends, count, allowsSurrogates};
        ${byWidth('decode', 'runs, strings, stride, room')}
      `,
    },
    measureStrings: {
      doc: 'How many bytes `encodeStrings` may write.',
      params: strings,
      returns: 'double',
      body: byWidth('measure', 'strings, count'),
    },
    encodeStrings: {
      doc: 'Writes the strings to `out` as UTF-8, and the bytes of each to `lengths`. Returns the end.',
      params: { ...strings, lengths: 'void*', out: 'void*' },
      returns: 'void*',
      body: byWidth('encode', 'strings, count, lengths, out'),
    },
  };
}
