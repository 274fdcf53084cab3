export { attach, type Program } from './attach.js';
export { adopt, borrow, handOver, pointerOf, type Shared } from './ownership.js';
