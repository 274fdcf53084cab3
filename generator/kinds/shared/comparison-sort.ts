import { type Code, c, type Fragment, pointer } from '../../model/code.js';
import type { OperationTable } from '../../model/operation.js';
import type { CType } from '../../model/type.js';

/** Runs up to this long are left to `InsertionSort`. */
const SHORT_RUN = 12;

/**
 * The internal `InsertionSort`, `HeapSort`, `IntroSort` and `ReverseRun`, which work on a C array in place.
 * Every loop checks its bounds, so an inconsistent order cannot take one outside the array.
 */
export function comparisonSorts(
  T: CType,
  element: CType,
  less = (left: Fragment, right: Fragment): Code => element.less(left, right),
): OperationTable {
  const run = { run: pointer(element), count: 'size_t' };
  return {
    Exchange: {
      doc: 'Swaps two elements.',
      internal: true,
      params: { left: pointer(element), right: pointer(element) },
      body: c`
        ${element} held = *left;
        *left = *right;
        *right = held;
      `,
    },
    ReverseRun: {
      doc: 'Reverses `count` elements.',
      internal: true,
      params: run,
      body: c`for (size_t i = 0; i < count / 2; ++i) ${T}Exchange(run + i, run + count - 1 - i);`,
    },
    InsertionSort: {
      doc: 'The fastest sort for a few elements.',
      internal: true,
      outOfLine: true,
      params: run,
      body: c`
        for (size_t next = 1; next < count; ++next) {
          ${element} held = run[next];
          size_t gap = next;
          for (; gap > 0 && ${less('held', 'run[gap - 1]')}; --gap) run[gap] = run[gap - 1];
          run[gap] = held;
        }
      `,
    },
    SiftDown: {
      doc: 'Sinks the element at `parent` to its place in a heap whose highest element is first.',
      internal: true,
      outOfLine: true,
      params: { ...run, parent: 'size_t' },
      body: c`
        while (parent < count / 2) {
          size_t child = 2 * parent + 1;
          if (child + 1 < count && ${less('run[child]', 'run[child + 1]')}) ++child;
          if (!${less('run[parent]', 'run[child]')}) return;
          ${T}Exchange(run + parent, run + child);
          parent = child;
        }
      `,
    },
    HeapSort: {
      doc: 'The fallback: O(n log n) for any input, without extra memory.',
      internal: true,
      params: run,
      body: c`
        for (size_t parent = count / 2; parent > 0; --parent) ${T}SiftDown(run, count, parent - 1);
        for (; count > 1; --count) {
          ${T}Exchange(run, run + count - 1);
          ${T}SiftDown(run, count - 1, 0);
        }
      `,
    },
    Partition: {
      doc: 'Puts a pivot in its final place, which it returns, with no higher element before it and no lower one after.',
      internal: true,
      params: run,
      returns: 'size_t',
      body: c`
        /* The pivot is the median of three. */
        size_t low = count / 4, middle = count / 2, high = count - count / 4;
        bool rises = ${less('run[low]', 'run[middle]')};
        if (rises != (bool)${less('run[middle]', 'run[high]')}) {
          middle = rises == (bool)${less('run[low]', 'run[high]')} ? high : low;
        }
        ${T}Exchange(run, run + middle);
        /* Both scans stop at an equal element, so a run of equal ones splits evenly. */
        for (low = 1, high = count - 1;; ++low, --high) {
          while (low <= high && ${less('run[low]', 'run[0]')}) ++low;
          while (low <= high && ${less('run[0]', 'run[high]')}) --high;
          if (low >= high) break;
          ${T}Exchange(run + low, run + high);
        }
        ${T}Exchange(run, run + high);
        return high;
      `,
    },
    IntroSort: {
      doc: 'Quicksort. `budget` starts as the count and shrinks at each level; heapsort takes over when it is spent.',
      internal: true,
      params: { ...run, budget: 'size_t' },
      body: c`
        while (count > ${SHORT_RUN}) {
          if (budget < 4) {
            ${T}HeapSort(run, count);
            return;
          }
          budget -= budget / 4;
          size_t pivot = ${T}Partition(run, count);
          ${T}IntroSort(run + pivot + 1, count - pivot - 1, budget);
          count = pivot;
        }
        ${T}InsertionSort(run, count);
      `,
    },
  };
}
