export { treeMap, treeSet } from './tree.js';
