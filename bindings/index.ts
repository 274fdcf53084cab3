export type { ElementType, KeyType, ValueOf } from './element-types.js';
export * from './hash/index.js';
export * from './linked-list/index.js';
export * from './priority-queue/index.js';
export { type Configuration, configure, type MemoryUsage, memoryUsage } from './runtime/configure.js';
export { DisposedError, OutOfMemoryError } from './runtime/errors.js';
export * from './sequence/index.js';
export * from './text/index.js';
export * from './tree/index.js';
