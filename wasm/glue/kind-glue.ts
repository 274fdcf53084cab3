import { c, pointer } from '../../generator/code.js';
import { type GeneratedType, supportedOperations } from '../../generator/generated-type.js';
import { entriesOf, type Operation, type OperationTable } from '../../generator/operation.js';

/** What JavaScript may call on one kind of container. */
export interface KindGlue {
  /** The generator's name for the kind. */
  readonly kind: string;
  /** Public operations to export, beside `Create`, `Delete`, `Copy`, `Purge`, `Equal` and `Identify`. */
  readonly exported: readonly string[];
  /** Operations that only JavaScript needs, built on the public ones. All but the internal ones are exported. */
  operations?(T: GeneratedType): OperationTable;
  /** Exports that are worth a second copy of their operation's code. */
  readonly hot?: readonly string[];
  /** Structs whose field offsets JavaScript reads, by suffix, beside the container's own. */
  readonly published?: readonly string[];
}

const ALWAYS_EXPORTED = ['Copy', 'Purge', 'Equal', 'Identify'];

/** `'hashMap'` as it stands in export names and class names. */
export function className(kind: string): string {
  return kind[0].toUpperCase() + kind.slice(1);
}

/** The operations that the glue file defines for one type. */
export function glueOperations(glue: KindGlue, T: GeneratedType): Map<string, Operation> {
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
    ...glue.operations?.(T),
  };
  return supportedOperations(T, new Map(entriesOf(table)), T.operations);
}

/** The exported operations that one type supports. */
export function exportedOperations(glue: KindGlue, T: GeneratedType): Map<string, Operation> {
  const wanted = [...ALWAYS_EXPORTED, ...glue.exported];
  return new Map([
    ...[...glueOperations(glue, T)].filter(([, operation]) => !operation.internal),
    ...[...T.operations].filter(([suffix]) => wanted.includes(suffix)),
  ]);
}
