// A radix sort, from the lowest digit up. A digit is a byte: wider ones would save a pass, but each pass would write
// to more places than a cache holds.
import { type Code, c, constPointer, pointer } from '../../model/code.js';
import type { Operation, OperationTable, Parameters } from '../../model/operation.js';
import type { CType, Numeric } from '../../model/type.js';
import { comparisonSorts } from './comparison-sort.js';
import { sortKeyBits, sortKeyOperation } from './sort-key.js';

/** Runs up to this long are left to `InsertionSort`. */
const SHORT_RUN = 64;

/** The internal `SortNumbers`, with what it calls. It takes linear time. */
export function radixSort(T: CType, element: CType, numeric: Numeric): OperationTable {
  const { form, bytes = 8 } = numeric;
  const keyBits = sortKeyBits(numeric);
  return {
    ...comparisonSorts(T, element, (left, right) => c`(${T}SortKey(${left}) < ${T}SortKey(${right}))`),
    SortKey: sortKeyOperation(element, numeric, 'none'),
    IsSorted: {
      doc: 'Tells whether the elements are already in order.',
      internal: true,
      params: { run: constPointer(element), count: 'size_t' },
      returns: 'int',
      body: c`
        size_t next = 1;
        while (next < count && ${T}SortKey(run[next - 1]) <= ${T}SortKey(run[next])) ++next;
        return next >= count;
      `,
    },
    ...(form !== 'float' && bytes <= 4 ? byOwnBytes(T, element, numeric) : byKeys(T, element, keyBits)),
    SortNumbers: {
      doc: 'Radix sort, or heapsort if there is no memory for a buffer. The sort succeeds either way, so the out-of-memory handler does not run.',
      internal: true,
      params: { run: pointer(element), count: 'size_t' },
      body: c`
        if (count <= ${SHORT_RUN}) {
          ${T}InsertionSort(run, count);
          return;
        }
        if (${T}IsSorted(run, count)) return;
        ${element}* buffer = (${element}*)WC_MALLOC(count * sizeof *buffer);
        if (buffer) {
          ${T}RadixSort(run, count, buffer);
        } else {
          ${T}HeapSort(run, count);
        }
        wc_free(buffer);
      `,
    },
  };
}

/** For integers of up to four bytes, the digits are read straight from their bytes. */
function byOwnBytes(T: CType, element: CType, { form }: Numeric): OperationTable {
  return {
    CountDigits: countDigits(element, {}, 'sizeof *run', (value) => c`(uint32_t)${value}`),
    Scatter: scatter(element, {
      params: { byte: 'size_t' },
      setUp: c`
        const uint16_t one = 1;
        bool isLittleEndian = *(const unsigned char*)&one;
        const unsigned char* bytes = (const unsigned char*)source + (isLittleEndian ? byte : sizeof *source - 1 - byte);
        ${form === 'signed' && 'size_t sign = byte == sizeof *source - 1 ? 128 : 0;'}
      `,
      ranked: form === 'signed' ? 'rank ^ sign' : 'rank',
      digitAt: (index) => c`bytes[(${index}) * sizeof *source]`,
    }),
    RadixSort: {
      doc: 'Sorts by each byte in which the elements differ, from the lowest up.',
      internal: true,
      outOfLine: true,
      params: { run: pointer(element), count: 'size_t', buffer: pointer(element) },
      body: c`
        size_t counters[sizeof *run * 256] = {0};
        ${T}CountDigits(run, count, counters);
        ${element}* source = run;
        for (size_t byte = 0; byte < sizeof *run; ++byte) {
          if (counters[256 * byte + ((uint32_t)*source >> 8 * byte & 255)] == count) continue;
          ${element}* target = source == run ? buffer : run;
          ${T}Scatter(target, source, count, counters + 256 * byte, byte);
          source = target;
        }
        if (source != run) memcpy(run, source, count * sizeof *run);
      `,
    },
  };
}

/**
 * Floats and wide integers are sorted by `SortKey`. The highest 32 bits in which the keys differ nearly always
 * decide the order, so sorting by those first saves half the passes of a 64-bit key.
 */
function byKeys(T: CType, element: CType, keyBits: 32 | 64): OperationTable {
  const key = `uint${keyBits}_t`;
  const run = { run: pointer(element), count: 'size_t', buffer: pointer(element) };
  const params = { lowest: key, shift: 'unsigned' };
  const digitsOf = (value: string): Code => c`((${T}SortKey(${value}) - lowest) >> shift)`;
  return {
    CountDigits: countDigits(element, params, '4', (value) => c`(uint32_t)${digitsOf(value)}`),
    Scatter: scatter(element, {
      params,
      ranked: 'rank',
      digitAt: (index) => c`${digitsOf(`source[${index}]`)} & 255`,
    }),
    RadixSort: {
      doc: 'Sorts by the highest 32 bits in which the keys differ, and then each group of keys that agree in those bits.',
      internal: true,
      outOfLine: true,
      params: run,
      body: c`
        ${key} lowest = UINT${keyBits}_MAX, highest = 0;
        for (size_t i = 0; i < count; ++i) {
          ${key} key = ${T}SortKey(run[i]);
          lowest = key < lowest ? key : lowest;
          highest = key > highest ? key : highest;
        }
        unsigned spanBits = 0;
        for (${key} span = highest - lowest; span > 0; span >>= 1) ++spanBits;
        unsigned shift = spanBits > 32 ? spanBits - 32 : 0;

        size_t counters[4 * 256] = {0};
        ${T}CountDigits(run, count, counters, lowest, shift);
        ${element}* source = run;
        for (unsigned byte = 0; shift + 8 * byte < spanBits; ++byte) {
          ${element}* target = source == run ? buffer : run;
          ${T}Scatter(target, source, count, counters + 256 * byte, lowest, shift + 8 * byte);
          source = target;
        }
        if (source != run) memcpy(run, source, count * sizeof *run);
        ${keyBits === 64 && c`if (shift > 0) ${T}SortTies(run, count, buffer, lowest, shift);`}
      `,
    },
    SortTies: {
      doc: 'Sorts each group of neighbours whose keys agree from bit `shift` on.',
      internal: true,
      outOfLine: true,
      params: { ...run, ...params },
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
            ${T}RadixSort(run + first, next - first + 1, buffer);
          }
        }
      `,
    },
  };
}

function countDigits(
  element: CType,
  params: Parameters,
  places: string,
  digitsOf: (value: string) => Code,
): Operation {
  return {
    doc: 'Counts how often each digit occurs in each place.',
    internal: true,
    outOfLine: true,
    params: { run: constPointer(element), count: 'size_t', counters: 'size_t*', ...params },
    body: c`
      for (size_t i = 0; i < count; ++i) {
        uint32_t digits = ${digitsOf('run[i]')};
        for (size_t byte = 0; byte < ${places}; ++byte) ++counters[256 * byte + (digits >> 8 * byte & 255)];
      }
    `,
  };
}

interface Pass {
  /** The parameters that select the pass's digit. */
  readonly params: Parameters;
  readonly setUp?: Code;
  /** The digit that comes at position `rank` in sorted order. A sign bit makes the two differ. */
  readonly ranked: string;
  digitAt(index: string): Code;
}

function scatter(element: CType, { params, setUp, ranked, digitAt }: Pass): Operation {
  return {
    doc: 'Moves the elements to `target` in the order of one digit, whose counts are in `counters`.',
    internal: true,
    outOfLine: true,
    params: {
      target: pointer(element),
      source: constPointer(element),
      count: 'size_t',
      counters: 'size_t*',
      ...params,
    },
    body: c`
      ${setUp}
      for (size_t rank = 0, start = 0; rank < 256; ++rank) {
        size_t occurrences = counters[${ranked}];
        counters[${ranked}] = start;
        start += occurrences;
      }
      size_t i = 0;
      /* Four at a time, so that their loads and stores overlap. */
      for (; count - i >= 4; i += 4) {
        size_t places[4];
        for (size_t j = 0; j < 4; ++j) places[j] = counters[${digitAt('i + j')}]++;
        for (size_t j = 0; j < 4; ++j) target[places[j]] = source[i + j];
      }
      for (; i < count; ++i) target[counters[${digitAt('i')}]++] = source[i];
    `,
  };
}
