import type { Code } from './code.js';
import type { ContainerDescription } from './container.js';
import type { OperationTable, Parameters } from './operation.js';

/** A struct, or any other declaration, that operations refer to by suffix. */
export type Declaration = { readonly doc: string; readonly internal?: boolean } & (
  | {
      readonly fields: Parameters;
      /** JavaScript reads the fields, so the build publishes their offsets. */
      readonly published?: boolean;
    }
  | { readonly code: Code }
);

/** Everything that a kind writes for one of its instances. */
export interface Definition {
  readonly doc: string;
  /** The type's own struct. For a container, all zero bytes are a valid empty one. */
  readonly fields?: Parameters;
  /** Printed in this order. Every struct may point to any other. */
  readonly declarations?: Readonly<Record<string, Declaration | false | undefined>>;
  /** Headers from `support/` that the bodies need, beside `wc_core.h`. */
  readonly support?: readonly string[];
  /** C constants that JavaScript needs. The build publishes them, and the C compiler checks each value. */
  readonly constants?: Readonly<Record<string, number>>;
  readonly operations: OperationTable;
  /** Given by each kind that has a JavaScript class. */
  readonly container?: ContainerDescription;
}
