import { toCode } from '../../generator/model/code.js';
import { GeneratedType } from '../../generator/model/generated-type.js';
import type { Parameters, TypeName } from '../../generator/model/operation.js';
import { CType } from '../../generator/model/type.js';
import { resolveElement } from '../../generator/types/element.js';

/** Where a value's bytes lie in wasm32. */
export interface Layout {
  readonly size: number;
  readonly alignment: number;
  readonly offsets: Readonly<Record<string, number>>;
}

const POINTER_BYTES = 4;

function scalar(size: number): Layout {
  return { size, alignment: size, offsets: {} };
}

/** Undefined where only the C compiler knows, as for a user type. */
export function layoutOf(type: TypeName): Layout | undefined {
  const { text } = toCode(type);
  if (text.endsWith('*')) return scalar(POINTER_BYTES);
  if (type instanceof GeneratedType) return structLayout(type.definition.fields ?? {});
  if (text === 'bool' || text === 'char') return scalar(1);
  if (text === 'wchar_t') return scalar(4);
  const { numeric } = (type instanceof CType ? type : resolveElement(text, 'field', text)).traits;
  return numeric && scalar(numeric.bytes ?? POINTER_BYTES);
}

export function structLayout(fields: Parameters): Layout | undefined {
  const offsets: [string, number][] = [];
  let size = 0;
  let alignment = 1;
  for (const [declarator, type] of Object.entries(fields)) {
    const [, name, count = '1'] = /^(\w+)(?:\[(\d+)\])?$/.exec(declarator) ?? [];
    const field = layoutOf(type);
    if (!field || !name) return undefined;
    size = roundUp(size, field.alignment);
    offsets.push([name, size]);
    size += field.size * Number(count);
    alignment = Math.max(alignment, field.alignment);
  }
  return { size: roundUp(size, alignment), alignment, offsets: Object.fromEntries(offsets) };
}

/** The layouts that JavaScript relies on, by suffix: the type's own, and those that its kind publishes. */
export function publishedLayouts(T: GeneratedType): [string, Layout][] {
  const structs = [...T.declarations].flatMap(([suffix, declaration]) =>
    'fields' in declaration && declaration.published ? [[suffix, declaration.fields] as const] : [],
  );
  return [['', T.definition.fields] as const, ...structs].flatMap(([suffix, fields]): [string, Layout][] => {
    const layout = fields && structLayout(fields);
    return layout ? [[suffix, layout]] : [];
  });
}

/** The C constants that the kinds of `types` publish. */
export function publishedConstants(types: readonly CType[]): Record<string, number> {
  return Object.assign(
    {},
    ...types.map((type) => type instanceof GeneratedType && type.definition.constants),
  );
}

function roundUp(size: number, alignment: number): number {
  return Math.ceil(size / alignment) * alignment;
}
