import type { GeneratedType, Module } from '../generator/index.js';

/** The default export of each file in `modules/`. */
export interface Prebuilt {
  readonly module: Module;
  readonly compilerArgs?: readonly string[];
  /** The C type behind each JS class and element type, as in `'HashMap<i32,f64>'`. Several may share one. */
  readonly serves: Readonly<Record<string, GeneratedType>>;
  /** Numbers that its own C files and the bindings share, by the name of their C enum. */
  readonly constants?: Readonly<Record<string, Readonly<Record<string, number>>>>;
}
