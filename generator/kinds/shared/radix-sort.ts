import { type Code, c, constPointer, pointer } from '../../code.js';
import type { OperationTable } from '../../operation.js';
import type { CType, Numeric } from '../../type.js';
import { comparisonSorts } from './comparison-sort.js';

/** Runs up to this long are left to `InsertionSort`. */
const SHORT_RUN = 40;
const MAX_DIGIT_BITS = 11;

/** The internal `SortNumbers`, with what it calls. It takes linear time. */
export function radixSort(T: CType, element: CType, numeric: Numeric): OperationTable {
  const keyBits = (numeric.bytes ?? 8) === 8 ? 64 : 32;
  const key = `uint${keyBits}_t`;
  const run = { run: pointer(element), count: 'size_t' };
  return {
    ...comparisonSorts(T, element, (left, right) => c`(${T}SortKey(${left}) < ${T}SortKey(${right}))`),
    SortKey: {
      doc: 'An unsigned number that orders as `element` does.',
      internal: true,
      params: { element },
      returns: key,
      body: sortKey(numeric, keyBits),
    },
    DigitBits: {
      doc: 'The widest digit whose counters cost little beside `count` elements.',
      internal: true,
      params: { count: 'size_t' },
      returns: 'unsigned',
      body: c`
        unsigned bits = 6;
        while (bits < ${MAX_DIGIT_BITS} && count >> bits > 2) ++bits;
        return bits;
      `,
    },
    Scatter: {
      doc: 'Moves the elements to `target` in the order of one digit. `counters` holds how often each digit occurs.',
      internal: true,
      outOfLine: true,
      params: {
        target: pointer(element),
        source: constPointer(element),
        count: 'size_t',
        counters: 'size_t*',
        lowest: key,
        shift: 'unsigned',
        mask: 'size_t',
      },
      body: c`
        for (size_t digit = 0, start = 0; digit <= mask; ++digit) {
          size_t occurrences = counters[digit];
          counters[digit] = start;
          start += occurrences;
        }
        for (size_t i = 0; i < count; ++i) {
          ${element} element = source[i];
          target[counters[(size_t)((${T}SortKey(element) - lowest) >> shift) & mask]++] = element;
        }
      `,
    },
    RadixSort: {
      doc: 'Sorts by the three highest digits in which the keys differ, and then each group that those leave tied.',
      internal: true,
      outOfLine: true,
      params: { ...run, spare: pointer(element), counters: 'size_t*' },
      body: c`
        size_t sorted = 1;
        while (sorted < count && ${T}SortKey(run[sorted - 1]) <= ${T}SortKey(run[sorted])) ++sorted;
        if (sorted == count) return;
        ${key} lowest = UINT${keyBits}_MAX, highest = 0;
        for (size_t i = 0; i < count; ++i) {
          ${key} key = ${T}SortKey(run[i]);
          lowest = key < lowest ? key : lowest;
          highest = key > highest ? key : highest;
        }
        unsigned spanBits = 0, digitBits = ${T}DigitBits(count);
        for (${key} span = highest - lowest; span > 0; span >>= 1) ++spanBits;
        unsigned tiedBits = spanBits > 3 * digitBits ? spanBits - 3 * digitBits : 0;
        size_t digits = (size_t)1 << digitBits, mask = digits - 1;

        memset(counters, 0, 3 * digits * sizeof *counters);
        for (size_t i = 0; i < count; ++i) {
          ${key} key = (${T}SortKey(run[i]) - lowest) >> tiedBits;
          ++counters[(size_t)key & mask];
          ++counters[digits + ((size_t)(key >> digitBits) & mask)];
          ++counters[2 * digits + (size_t)(key >> 2 * digitBits)];
        }
        ${element}* source = run;
        size_t* digitCounters = counters;
        for (unsigned shift = tiedBits; shift < spanBits; shift += digitBits, digitCounters += digits) {
          ${element}* target = source == run ? spare : run;
          ${T}Scatter(target, source, count, digitCounters, lowest, shift, mask);
          source = target;
        }
        if (source != run) memcpy(run, source, count * sizeof *run);

        for (size_t first = 0, end; tiedBits > 0 && first < count; first = end) {
          ${key} group = (${T}SortKey(run[first]) - lowest) >> tiedBits;
          end = first + 1;
          while (end < count && (${T}SortKey(run[end]) - lowest) >> tiedBits == group) ++end;
          if (end - first > ${SHORT_RUN}) {
            ${T}RadixSort(run + first, end - first, spare, counters);
          } else if (end - first > 1) {
            ${T}InsertionSort(run + first, end - first);
          }
        }
      `,
    },
    SortNumbers: {
      doc: 'Sorts by radix where there is memory for it. Lacking that is no failure, so no handler runs.',
      internal: true,
      params: run,
      body: c`
        if (count <= ${SHORT_RUN}) {
          ${T}InsertionSort(run, count);
          return;
        }
        size_t counterCount = (size_t)3 << ${T}DigitBits(count);
        size_t* counters = (size_t*)WC_MALLOC(wc_add(counterCount * sizeof *counters, count * sizeof *run));
        if (counters) {
          ${T}RadixSort(run, count, (${element}*)(void*)(counters + counterCount), counters);
        } else {
          ${T}HeapSort(run, count);
        }
        wc_free(counters);
      `,
    },
  };
}

function sortKey({ form }: Numeric, bits: 32 | 64): Code {
  const key = `uint${bits}_t`;
  const signBit = `(${key})1 << ${bits - 1}`;
  if (form === 'unsigned') return c`return element;`;
  if (form === 'signed') return c`return (${key})element ^ ${signBit};`;
  return c`
    ${key} bits = wc_load${bits}(&element);
    bits ^= (0 - (bits >> ${bits - 1})) | ${signBit};
    /* NaNs with the sign bit now lie below -infinity. This wraps them round to the top. */
    return bits - (((${key})1 << ${bits === 64 ? 52 : 23}) - 1);
  `;
}
