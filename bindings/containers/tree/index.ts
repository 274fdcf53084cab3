export type { Bounds, RangeOptions } from './cut.js';
export { TreeMap } from './tree-map.js';
export { TreeSet } from './tree-set.js';
