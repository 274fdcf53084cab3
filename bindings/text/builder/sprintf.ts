import { runFormat } from '../format/format.js';
import { resolveObjects } from '../rows/values.js';
import { emptyTempBuilder, takeTempText } from '../storage/storage.js';
import type { Printable } from './string-builder.js';

/** What C's `sprintf` would write. It takes the same formats as `StringBuilder.appendFormat`. O(k). */
export function sprintf(format: string, ...args: Printable[]): string {
  resolveObjects(args);
  runFormat(emptyTempBuilder(), format, args);
  return takeTempText();
}
