export { List } from './list.js';
export { Queue } from './queue.js';
export { Vector } from './vector.js';
