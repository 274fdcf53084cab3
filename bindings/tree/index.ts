export type { Bounds, RangeOptions } from './cut.js';
export { TreeMap, type TreeMapConstructor } from './tree-map.js';
export { TreeSet, type TreeSetConstructor } from './tree-set.js';
