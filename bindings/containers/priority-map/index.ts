export { PriorityMap } from './priority-map.js';
