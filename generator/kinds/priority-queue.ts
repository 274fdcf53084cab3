export * from './priority-queue/index.js';
