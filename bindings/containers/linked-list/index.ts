export type { Cursor } from './cursor.js';
export { LinkedList } from './linked-list.js';
