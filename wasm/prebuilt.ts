import type { GeneratedType, Module } from '../generator/index.js';

/** The default export of each file in `modules/`. */
export interface Prebuilt {
  readonly module: Module;
  /** The C type behind each JS class and element type, as in `'HashMap<i32,f64>'`. Several may share one. */
  readonly serves: Readonly<Record<string, GeneratedType>>;
}
