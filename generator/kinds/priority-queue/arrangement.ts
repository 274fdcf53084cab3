import type { Fragment } from '../../model/code.js';
import type { StackCheck } from '../../model/container.js';
import type { Definition } from '../../model/definition.js';
import type { OperationTable, Parameters } from '../../model/operation.js';

/** How a queue orders its `size` entries. In every arrangement they start at `data`, with the lowest first. */
export interface Arrangement {
  /** Struct fields in addition to `data`, `payloads`, `size` and `capacity`. */
  readonly fields?: Parameters;
  readonly declarations?: Definition['declarations'];
  readonly support?: Definition['support'];
  /** A C condition that holds when there is no room for an entry at `data[size]`. */
  readonly isFull: string;
  /** For the exports that push one entry, and for `Drop`. */
  readonly stackChecks?: { readonly push: StackCheck; readonly drop: StackCheck };
  /** Statements that end `Copy`, once the entries of `source` are copied. They may fail as `Copy` does. */
  readonly finishCopy?: Fragment;
  /**
   * `Dtor`, `Reserve` and `ReserveMore`, and these internal ones:
   * - `InsertLast(self)` inserts the entry that was just copied to `data[size]`;
   * - `RemoveLowest(self)` removes the first entry, which was destroyed or handed over;
   * - `Rebuild(self)` orders the entries from scratch, in linear time.
   */
  readonly operations: OperationTable;
}
