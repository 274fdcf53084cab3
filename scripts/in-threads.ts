// Shares a script's tasks between threads. The default compiler blocks the thread that it runs on.
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { isMainThread, Worker, workerData } from 'node:worker_threads';

/** Each compiler takes half a gigabyte, and more threads would only wait for the largest module. */
const MAX_THREADS = 4;

// A worker does not inherit the loader for TypeScript.
const RUN_SCRIPT = `
  const { script } = require('node:worker_threads').workerData;
  import('tsx/esm/api').then(({ tsImport }) => tsImport(script, script));`;

/** A task calls `onSlow` once it knows that it has real work, which is when more threads pay. */
export type Task = (onSlow: () => void) => Promise<void>;

/** Runs each task once. Every thread runs `script`, which must call this with the same tasks. */
export async function runInThreads(script: string, tasks: readonly Task[]): Promise<void> {
  const next: Int32Array = isMainThread ? new Int32Array(new SharedArrayBuffer(4)) : workerData.next;
  const workers: Promise<unknown>[] = [];
  const startWorkers = (): void => {
    while (isMainThread && workers.length + 1 < Math.min(availableParallelism(), MAX_THREADS)) {
      workers.push(once(new Worker(RUN_SCRIPT, { eval: true, workerData: { script, next } }), 'exit'));
    }
  };
  for (let index = Atomics.add(next, 0, 1); index < tasks.length; index = Atomics.add(next, 0, 1)) {
    await tasks[index](startWorkers);
  }
  await Promise.all(workers);
}
