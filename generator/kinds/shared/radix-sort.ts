import { type Code, c, constPointer, pointer } from '../../code.js';
import type { OperationTable } from '../../operation.js';
import type { CType, Numeric } from '../../type.js';
import { comparisonSorts } from './comparison-sort.js';

/** Runs up to this long are left to `InsertionSort`. */
const SHORT_RUN = 64;

/**
 * The internal `SortNumbers`, with what it calls. It takes linear time. A digit is a byte: wider ones would save
 * a pass, but each pass would write to more places at once than a cache holds.
 */
export function radixSort(T: CType, element: CType, numeric: Numeric): OperationTable {
  const keyBits = (numeric.bytes ?? 8) === 8 ? 64 : 32;
  const key = `uint${keyBits}_t`;
  const run = { run: pointer(element), count: 'size_t' };
  const digit = { lowest: key, shift: 'unsigned' };
  const digitsOf = (value: string): Code => c`((${T}SortKey(${value}) - lowest) >> shift)`;
  const firstShift = keyBits === 64 ? 'shift' : 0;
  return {
    ...comparisonSorts(T, element, (left, right) => c`(${T}SortKey(${left}) < ${T}SortKey(${right}))`),
    SortKey: {
      doc: 'An unsigned number that orders as `element` does.',
      internal: true,
      params: { element },
      returns: key,
      body: sortKey(numeric, keyBits),
    },
    CountDigits: {
      doc: 'Counts how often each value occurs in each of the four bytes of the keys from bit `shift` on.',
      internal: true,
      outOfLine: true,
      params: { run: constPointer(element), count: 'size_t', counters: 'size_t*', ...digit },
      body: c`
        size_t i = 0;
        for (; count - i >= 4; i += 4) {
          uint32_t digits[4];
          for (size_t j = 0; j < 4; ++j) digits[j] = (uint32_t)${digitsOf('run[i + j]')};
          for (size_t j = 0; j < 4; ++j) {
            for (size_t byte = 0; byte < 4; ++byte) ++counters[256 * byte + (digits[j] >> 8 * byte & 255)];
          }
        }
        for (; i < count; ++i) {
          uint32_t digits = (uint32_t)${digitsOf('run[i]')};
          for (size_t byte = 0; byte < 4; ++byte) ++counters[256 * byte + (digits >> 8 * byte & 255)];
        }
      `,
    },
    Scatter: {
      doc: 'Moves the elements to `target` in the order of one byte of their keys, whose counts are in `counters`.',
      internal: true,
      outOfLine: true,
      params: {
        target: pointer(element),
        source: constPointer(element),
        count: 'size_t',
        counters: 'size_t*',
        ...digit,
      },
      body: c`
        for (size_t digit = 0, start = 0; digit < 256; ++digit) {
          size_t occurrences = counters[digit];
          counters[digit] = start;
          start += occurrences;
        }
        size_t i = 0;
        /* Four at a time, loads first, so that no load waits to learn where the store before it goes. */
        for (; count - i >= 4; i += 4) {
          ${element} batch[4];
          size_t places[4];
          for (size_t j = 0; j < 4; ++j) batch[j] = source[i + j];
          for (size_t j = 0; j < 4; ++j) places[j] = counters[${digitsOf('batch[j]')} & 255]++;
          for (size_t j = 0; j < 4; ++j) target[places[j]] = batch[j];
        }
        for (; i < count; ++i) target[counters[${digitsOf('source[i]')} & 255]++] = source[i];
      `,
    },
    RadixSort: {
      doc: 'Sorts by the highest 32 bits in which the keys differ, and then each group that those leave tied.',
      internal: true,
      outOfLine: true,
      params: { ...run, spare: pointer(element) },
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
        unsigned spanBits = 0;
        for (${key} span = highest - lowest; span > 0; span >>= 1) ++spanBits;
        ${keyBits === 64 && 'unsigned shift = spanBits > 32 ? spanBits - 32 : 0;'}

        size_t counters[4 * 256] = {0};
        ${T}CountDigits(run, count, counters, lowest, ${firstShift});
        ${element}* source = run;
        for (unsigned bit = ${firstShift}, pass = 0; bit < spanBits; bit += 8, ++pass) {
          ${element}* target = source == run ? spare : run;
          ${T}Scatter(target, source, count, counters + 256 * pass, lowest, bit);
          source = target;
        }
        if (source != run) memcpy(run, source, count * sizeof *run);
        ${keyBits === 64 && c`if (shift > 0) ${T}SortTies(run, count, spare, lowest, shift);`}
      `,
    },
    SortTies: {
      doc: 'Sorts each group of neighbours whose keys agree from bit `shift` on.',
      internal: true,
      outOfLine: true,
      params: { ...run, spare: pointer(element), ...digit },
      body: c`
        for (size_t next = 1; next < count; ++next) {
          if (${T}SortKey(run[next - 1]) <= ${T}SortKey(run[next])) continue;
          ${key} group = ${digitsOf('run[next]')};
          size_t first = next - 1;
          while (first > 0 && ${digitsOf('run[first - 1]')} == group) --first;
          while (next + 1 < count && ${digitsOf('run[next + 1]')} == group) ++next;
          if (next - first < ${SHORT_RUN}) {
            ${T}InsertionSort(run + first, next - first + 1);
          } else {
            ${T}RadixSort(run + first, next - first + 1, spare);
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
        ${element}* spare = (${element}*)WC_MALLOC(count * sizeof *spare);
        if (spare) {
          ${T}RadixSort(run, count, spare);
        } else {
          ${T}HeapSort(run, count);
        }
        wc_free(spare);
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
