// The C of `parseCsv`, `parseCsvBatches` and `toRows`. It allocates nothing, and keeps nothing between windows.
import { defineModule, record } from '../../generator/index.js';
import { numbered } from '../constants.js';
import type { Prebuilt } from '../prebuilt.js';
import { DATE_FIELDS, SHARED_C_FILES } from './shared/hand-written.js';

/** A part of a file that starts with a row. csv/window.h explains the fields. */
const Window = record('Window', {
  bytes: 'void*',
  size: 'u32',
  delimiter: 'u32',
  delimiterSize: 'u32',
  skipsSpaces: 'u32',
  width: 'u32',
  cellRoom: 'u32',
  ends: 'void*',
  rows: 'void*',
  rowCount: 'u32',
  cellCount: 'u32',
  consumed: 'u32',
  lineCount: 'u32',
  fault: 'u32',
  faultField: 'u32',
  faultStart: 'u32',
  faultEnd: 'u32',
  faultAt: 'u32',
});

const constants = {
  Limit: {
    MAX_CELLS: 65536,
    // C reads and writes in blocks, past the ends of its data, so each buffer has this many bytes to spare.
    MARGIN: 128,
  },
  DateField: DATE_FIELDS,
  IntegerType: numbered('INTEGER', ['I32', 'U32', 'I64']),
  // ASSUMED is a point that no cell has proved, as when a file of commas starts with 1.250.
  DecimalMark: numbered('DECIMAL', ['UNKNOWN', 'POINT', 'COMMA', 'ASSUMED']),
  // What a date says of its zone: it is an instant, a time on the clock, or only a day.
  DateKind: numbered('DATE', ['INSTANT', 'CLOCK_TIME', 'DAY']),
  Fault: numbered('FAULT', [
    ...['NONE', 'OPEN_QUOTE', 'TEXT_AFTER_QUOTE', 'TOO_MANY_COLUMNS', 'WRONG_WIDTH', 'NOT_UTF8', 'UNNAMED'],
    ...['EMPTY', 'NOT_NUMBER', 'NOT_WHOLE', 'OUT_OF_RANGE', 'OTHER_DECIMAL', 'AMBIGUOUS_NUMBER'],
    ...['NOT_DATE', 'NO_SUCH_DATE', 'SKIPPED_TIME', 'REPEATED_TIME'],
    // These are no errors. They stop at a row in order to find the decimal mark.
    ...['NEEDS_DECIMAL', 'SHOWS_POINT', 'SHOWS_COMMA'],
  ]),
};

const self = 'void*';
const column = { self, field: 'u32' };
const runs = { starts: 'void*', ends: 'void*', count: 'u32' };

const functions = {
  setDialect: { params: { self, delimiter: 'u32', skipsSpaces: 'int' } },
  scanRows: { params: { self } },
  splitRow: { params: { self, from: 'u32' }, returns: 'int' },
  countLines: { params: { self, end: 'u32' }, returns: 'u32' },
  startOfRow: { params: { self, row: 'u32' }, returns: 'u32' },
  refuseCell: { params: { ...column, row: 'u32', fault: 'u32' } },
  readStrings: { params: { ...column, text: 'void*', ends: 'void*', offset: 'u32' }, returns: 'u32' },
  readFloats: { params: { ...column, decimal: 'u32', missing: 'f64', values: 'void*' } },
  readIntegers: { params: { ...column, decimal: 'u32', type: 'u32', missing: 'void*', values: 'void*' } },
  readDates: { params: { ...column, pattern: 'void*', missing: 'f64', values: 'void*', kinds: 'void*' } },
  requireEmpty: { params: column },
  findDecimal: { params: column },
  cellUnits: { params: { self, start: 'u32', end: 'u32', units: 'void*' }, returns: 'u32' },
  validPrefix: { params: { bytes: 'void*', size: 'u32' }, returns: 'u32' },
  encodeUnits: { params: { units: 'void*', count: 'u32', bytes: 'void*' }, returns: 'u32' },
  measureRuns: { params: { ...runs, span: 'void*' }, returns: 'f64' },
  decodeRuns: { params: { base: 'void*', ...runs, units: 'void*' }, returns: 'u32' },
};

const headers = ['cell', 'numeral', 'window'];
const sources = ['dates', 'nearest_double', 'numbers', 'numeral', 'rows', 'scan', 'strings', 'unicode'];
const cFiles = [
  ...SHARED_C_FILES,
  ...headers.map((name) => `csv/${name}.h`),
  ...sources.map((name) => `csv/${name}.c`),
];

export default {
  module: defineModule('csv', [Window], { cFiles, functions }),
  // Clang would move two 64-bit multiplications into one vector, which takes x64 seven instructions.
  compilerArgs: ['-fno-slp-vectorize'],
  serves: {},
  constants,
} satisfies Prebuilt;
