import type { Code } from './code.js';
import type { CType } from './type.js';

/** A `CType` stands for an element or key passed by value; anything else is spelled as given. */
export type TypeName = CType | Code | string;

export type Parameters = Readonly<Record<string, TypeName>>;

/** One C function. Its prototype, comment, reference entry and wasm export all come from here. */
export interface Operation {
  readonly doc: string;
  readonly params: Parameters;
  readonly variadic?: boolean;
  /** A macro of the same name casts the last argument to its type, as AutoC's macros do. */
  readonly castsLastArgument?: boolean;
  readonly returns?: TypeName;
  readonly body: Code;
  /** Defined in the header, where what it calls allows that. It must not use the support headers. */
  readonly inline?: boolean;
  /** A `static` helper, printed only when something calls it. */
  readonly internal?: boolean;
  /** A slow path, kept out of its callers. */
  readonly outOfLine?: boolean;
  /** A helper that is inlined into each caller, even in a module that is compiled for size. */
  readonly alwaysInlined?: boolean;
  /** JavaScript calls it, by its suffix or by the name given here. If it is also `internal`, it is not `static`. */
  readonly exported?: boolean | string;
  /**
   * It is left out of a module that has a type or function of its name, so that a config from before it was added
   * still builds. Nothing may call it, and it is not `exported`.
   */
  readonly givesWay?: boolean;
  /** Worth inlining into its export, at the price of a second copy of its code. */
  readonly hot?: boolean;
}

/** Operations by suffix. A `false` entry does not apply to this instance. */
export type OperationTable = Readonly<Record<string, Operation | false | undefined>>;

/** Marks some operations of a shared table as `exported`, for a kind whose class calls them. */
export function exporting(suffixes: readonly string[], table: OperationTable): OperationTable {
  const marked = suffixes.map((suffix) => {
    const operation = table[suffix];
    if (!operation) throw new Error(`There is no operation ${suffix} to export.`);
    return [suffix, { ...operation, exported: true }];
  });
  return { ...table, ...Object.fromEntries(marked) };
}

/** The entries of a table that apply. */
export function entriesOf<T>(table: Readonly<Record<string, T | false | undefined>> = {}): [string, T][] {
  return Object.entries(table).filter((entry): entry is [string, T] => Boolean(entry[1]));
}
