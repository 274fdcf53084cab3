import { releaseInstances } from './instance.js';
import { promptCollection } from './prompt-collection.js';
import { lowerBaseline } from './safety-net.js';
import { freeSpares } from './spares.js';
import { checkStack } from './stack.js';

/** Less than this is not worth a garbage collection of its own. */
const LARGE_RELEASE_BYTES = 8 * 2 ** 20;

/**
 * Drops every module that has no live object, and returns by how many bytes `memoryUsage().reserved` fell. The system
 * gets the pages at the next full garbage collection. A module starts again on its next use.
 */
export function releaseMemory(): number {
  checkStack();
  freeSpares();
  const bytes = releaseInstances();
  if (bytes < LARGE_RELEASE_BYTES) return bytes;
  lowerBaseline();
  // An idle program may never collect by itself.
  promptCollection();
  return bytes;
}
