import type { CsvFunctions } from '../generated/csv.js';
import { CSV_IMAGE } from '../generated/csv-image.js';
import type { Heap } from '../module/heap.js';
import { instanceOf } from '../module/instance.js';

export interface Engine {
  readonly heap: Heap;
  readonly wasm: CsvFunctions;
}

/**
 * Runs `use`, which may stage but must run no code of the user's. Nothing stays in the module afterwards, so any
 * number of files may be read in turns, and a reader that is dropped leaks nothing.
 */
export function withEngine<Result>(use: (engine: Engine) => Result): Result {
  const instance = instanceOf(CSV_IMAGE);
  const { heap } = instance;
  try {
    return use({ heap, wasm: instance.exportsOf<CsvFunctions>('call_') });
  } finally {
    heap.unstage();
  }
}
