import { startEngine, workspace } from './engine.js';
import { runFormat } from './format.js';
import { takeSpare } from './storage.js';
import { type Printable, resolveObjects } from './values.js';

/** What C's `sprintf` would write. It takes the same formats as `StringBuilder.appendFormat`. O(k). */
export function sprintf(format: string, ...args: Printable[]): string {
  resolveObjects(args);
  startEngine();
  runFormat(workspace.spare, format, args);
  return takeSpare();
}
