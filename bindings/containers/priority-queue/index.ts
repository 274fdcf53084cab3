export { PriorityQueue } from './priority-queue.js';
