export type { SetLike } from '../keyed/set-like.js';
export { HashMap } from './hash-map.js';
export { HashSet } from './hash-set.js';
