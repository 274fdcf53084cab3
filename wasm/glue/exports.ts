// Which functions of a container JavaScript can call. All that differs between kinds comes from their descriptions.
import { c, constPointer, pointer } from '../../generator/model/code.js';
import type { ContainerDescription } from '../../generator/model/container.js';
import { GeneratedType, supportedOperations } from '../../generator/model/generated-type.js';
import { entriesOf, type Operation, type OperationTable } from '../../generator/model/operation.js';
import type { CType } from '../../generator/model/type.js';

/** The instances of one kind in a module. JavaScript names one by its index here. */
export interface KindGroup {
  readonly kind: string;
  readonly types: readonly GeneratedType[];
  /** Adapters in addition to those that the kind describes. */
  moreAdapters?(T: GeneratedType): OperationTable;
}

/** The C function behind an export, for one instance. */
export interface Target {
  readonly suffix: string;
  readonly operation: Operation;
}

/** Every class inherits the methods that call these. */
const ALWAYS_EXPORTED = ['Copy', 'Purge', 'Equal', 'Identify'];

/** `'hashMap'` as it stands in export names and class names. */
export function className(kind: string): string {
  return kind[0].toUpperCase() + kind.slice(1);
}

/** Undefined for a type that has no JavaScript class. */
export function descriptionOf(type: CType): ContainerDescription | undefined {
  return type instanceof GeneratedType ? type.definition.container : undefined;
}

/** The containers among `types`, by kind. */
export function groupByKind(types: readonly GeneratedType[]): KindGroup[] {
  const kinds = new Set(types.filter(descriptionOf).map(({ kind }) => kind));
  return [...kinds].map((kind) => ({ kind, types: types.filter((T) => T.kind === kind) }));
}

/** The functions that the glue defines for one type. */
export function adaptersOf(group: KindGroup, T: GeneratedType): Map<string, Operation> {
  const table: OperationTable = {
    Create: {
      doc: 'Allocates an empty container. Returns NULL when out of memory.',
      params: {},
      returns: pointer(T),
      body: c`
        ${T}* self = (${T}*)wc_allocate(1, sizeof *self);
        if (self) memset(self, 0, sizeof *self);
        return self;
      `,
    },
    Delete: {
      doc: 'Destroys and frees what `Create` made.',
      params: { self: pointer(T) },
      body: c`
        ${T}Dtor(self);
        wc_free(self);
      `,
    },
    Gather: gather(T),
    ...descriptionOf(T)?.adapters,
    ...group.moreAdapters?.(T),
  };
  return supportedOperations(T, new Map(entriesOf(table)), T.operations);
}

/**
 * Copies one batch of elements out for `toBytes` and `toColumns`. `ContainerDescription.adapters` says why the
 * static iterator is safe. A kind may replace this: a list does to save its oldest element first, a hash table
 * for speed.
 */
function gather(T: GeneratedType): Operation {
  const { iteratorViews } = descriptionOf(T) as ContainerDescription;
  const [first, second = 'void'] = Object.values(T.parts);
  const arrays = ['firsts', 'seconds'];
  return {
    doc: 'Makes shallow copies of the parts of `count` items. `start` is 0, or where the last call ended.',
    params: {
      self: constPointer(T),
      start: 'size_t',
      count: 'size_t',
      firsts: pointer(first),
      seconds: pointer(second),
    },
    body: c`
      static ${T}It paused;
      if (start == 0) ${T}ItCtor(&paused, self);
      ${T}It it = paused;
      for (size_t i = 0; i < count && ${T}ItMove(&it); ++i) {
        ${iteratorViews.map((view, part) => c`${arrays[part]}[i] = *${T.member(view)}(&it);`)}
      }
      paused = it;
    `,
  };
}

/** What one type supports, by the name of the export. */
export function targetsOf(group: KindGroup, T: GeneratedType): Map<string, Target> {
  const targets = [
    ...[...adaptersOf(group, T)].filter(([, { internal }]) => !internal),
    ...[...T.operations].filter(([suffix, { exported }]) => exported || ALWAYS_EXPORTED.includes(suffix)),
  ];
  return new Map(
    targets.map(([suffix, operation]) => [
      typeof operation.exported === 'string' ? operation.exported : suffix,
      { suffix, operation },
    ]),
  );
}
