import { defineModule, record, string } from '../../generator/index.js';
import { numbered } from '../constants.js';
import type { Prebuilt } from '../prebuilt.js';
import { DATE_FIELDS, SHARED_C_FILES } from './shared/hand-written.js';

/** A position in a builder's body: a byte offset, and the UTF-16 units of the characters that start before it. */
const Place = record('Place', { byte: 'u32', unit: 'u32' });

/**
 * The text is `head` and then `body`; see text/builder.h. The other fields serve text/indexing.c: how far the body's
 * units have been counted, where the last search by index ended, and what such searches have cost so far.
 */
const Builder = record('Builder', {
  head: string('Utf16', { char: 'u16' }),
  body: string('Utf8', { char: 'u8' }),
  counted: Place,
  cursor: Place,
  seekCost: 'u32',
});

/** The addresses of the workspace: the static buffers through which arguments and results pass. */
const Workspace = record('Workspace', {
  cells: 'void*',
  tags: 'void*',
  units: 'void*',
  bytes: 'void*',
  tempBuilder: 'void*',
  fault: 'void*',
  tape: 'void*',
  tapeUnits: 'void*',
  tapeBytes: 'void*',
  keys: 'void*',
});

/** Why a format failed: the directive from `start` to `end`, and the argument and row that it refused. */
const Fault = record('Fault', { kind: 'u32', start: 'u32', end: 'u32', argument: 'u32', row: 'u32' });

const constants = {
  Limit: {
    MAX_FORMAT_UNITS: 65536,
    MAX_ARGUMENTS: 4096,
    // The largest width or precision in a format.
    MAX_COUNT: 1_000_000,
    // The last power of ten that a double holds exactly.
    MAX_ROUNDED_DIGITS: 22,
    // Room for any number as String() writes it, and for a 64-bit integer.
    NUMBER_BYTES: 40,
    // The workspace has room for this many units, and for their UTF-8.
    WORKSPACE_UNITS: 65536,
    // C reads and writes 16 bytes at a time, past the end of a text, so this many bytes must follow any text.
    SLACK: 32,
    TAPE_ITEMS: 1024,
    TAPE_ITEM_BYTES: 16,
    // The room for the text of the tape's items. A string longer than LONGEST_IN_UNITS comes as bytes.
    TAPE_UNITS: 16384,
    TAPE_BYTES: 65536,
    LONGEST_IN_UNITS: 192,
    KEY_SLOTS: 1024,
    KEY_SLOT_BYTES: 64,
    // The longest date pattern, and the longest text for null or NaN.
    MAX_OPTION_UNITS: 200,
  },
  // The type of a format's argument. PRINTED is a boolean or a huge bigint as text, which only %s accepts.
  Tag: numbered('TAG', ['NUMBER', 'INT64', 'UINT64', 'STRING', 'PRINTED', 'REFUSED']),
  // What a value on the tape is. VERBATIM is text that JSON does not quote, CSV does not defuse and HTML does not
  // escape. DECIMAL is a string that counts as a number if it reads as one.
  ItemKind: numbered('ITEM', [
    'NOTHING',
    'NUMBER',
    'STRING',
    'VERBATIM',
    'FALSE',
    'TRUE',
    'NULL',
    'DATE',
    'FIXED',
    'DECIMAL',
    'DATE_IN_PATTERN',
    'HEX',
    'BASE64',
  ]),
  // Added to the kind of an item whose text is UTF-16.
  ItemFlag: { ITEM_IN_UNITS: 16 },
  CsvMark: { MARK_ENDS_LINE: 1, MARK_DEFUSES: 2 },
  // In place of a number of digits: an ITEM_DECIMAL is not rounded.
  CsvDetail: { ALL_DIGITS: 255 },
  CsvFlag: {
    CSV_DECIMAL_COMMA: 1,
    CSV_CR: 2,
    CSV_LF: 4,
    CSV_ONE_COLUMN: 8,
    CSV_QUOTE_STRINGS: 16,
    CSV_QUOTE_OTHERS: 32,
    CSV_NAN_TEXT: 64,
  },
  DateField: DATE_FIELDS,
  Escape: numbered('ESCAPE', ['NONE', 'HTML', 'JSON', 'URL', 'CSV', 'CSV_DEFUSED', 'ROUND', 'SCRIPT']),
  FaultKind: numbered('FAULT', [
    ...['NONE', 'OUT_OF_MEMORY', 'CACHE_FULL', 'UNFINISHED', 'UNKNOWN_CONVERSION', 'WRITES_MEMORY'],
    ...['NUMBERED_ARGUMENT', 'WRONG_MODIFIER', 'WRONG_ESCAPE', 'COUNT_TOO_LARGE', 'TOO_MANY_DIGITS'],
    ...['TOO_MANY_ARGUMENTS', 'MISSING_ARGUMENT', 'EXTRA_ARGUMENT', 'NEEDS_INTEGER', 'NEEDS_NUMBER'],
    ...['NEEDS_CHARACTER', 'NEEDS_TEXT', 'NEEDS_COUNT', 'NEEDS_DIGITS', 'LONE_SURROGATE'],
  ]),
};

const self = 'void*';
const units = { units: 'void*', count: 'u32' };
const bytes = { bytes: 'void*', size: 'u32' };
const items = { self, count: 'u32' };

const functions = {
  prepareWorkspace: { returns: 'void*' },
  createBuilder: { returns: 'void*' },
  deleteBuilder: { params: { self } },
  purgeBuilder: { params: { self } },
  reserveBytes: { params: { self, size: 'u32' }, returns: 'int' },
  makeRoomInHead: { params: { self, count: 'u32' }, returns: 'int' },
  makeRoomInBody: { params: { self, size: 'u32' }, returns: 'int' },
  countUnits: { params: { self } },
  readUnits: { params: { self, start: 'u32', count: 'u32', room: 'void*' }, returns: 'void*' },
  truncateUnits: { params: { self, length: 'u32' } },
  truncateBytes: { params: { self, size: 'u32' } },
  setUnit: { params: { self, index: 'u32', unit: 'u32' }, returns: 'int' },
  hashUnits: { params: { ...units, seed: 'u32' }, returns: 'i32' },
  appendBytes: { params: { self, ...bytes }, returns: 'int' },
  appendBuilder: { params: { self, source: 'void*' }, returns: 'int' },
  moveBuilder: { params: { self, source: 'void*' }, returns: 'int' },
  putInteger: { params: { out: 'void*', value: 'i32' }, returns: 'void*' },
  putNumber: { params: { out: 'void*', value: 'f64' }, returns: 'void*' },
  putFixed: { params: { out: 'void*', value: 'f64', digits: 'int' }, returns: 'void*' },
  putRounded: { params: { out: 'void*', value: 'f64', digits: 'int' }, returns: 'void*' },
  appendEscaped: { params: { self, ...bytes, escape: 'int' }, returns: 'int' },
  appendRows: { params: { self, format: 'void*', columnCount: 'u32', rowCount: 'u32' }, returns: 'int' },
  appendJoined: { params: { self, rowCount: 'u32', isFirst: 'int' }, returns: 'int' },
  appendCsvTape: {
    params: { ...items, delimiter: 'u32', flags: 'int', texts: 'void*', nullSize: 'u32', nanSize: 'u32' },
    returns: 'int',
  },
  appendJsonTape: { params: items, returns: 'int' },
  appendStyledJsonTape: {
    params: { ...items, indent: 'void*', indentSize: 'u32', position: 'i32', inScript: 'int' },
    returns: 'i32',
  },
  appendHtmlTape: { params: items, returns: 'int' },
  slotOfLiteral: { params: { format: 'void*', index: 'u32' }, returns: 'u32' },
  parseFormat: { params: units, returns: 'void*' },
  forgetFormats: {},
  measureUtf8: { params: units, returns: 'u32' },
  encodeUtf8: { params: { ...units, target: 'void*' }, returns: 'u32' },
  validPrefix: { params: bytes, returns: 'u32' },
  hasSurrogates: { params: bytes, returns: 'int' },
};

const headers = ['builder', 'decimal', 'decimal_string', 'digits', 'escape', 'format', 'tape', 'utf8'];
const sources = [
  ...['binary', 'builder', 'conversions', 'csv', 'date', 'decimal', 'decimal_string', 'escape', 'html'],
  ...['indexing', 'json', 'json_style', 'parser', 'rows', 'shortest', 'tape', 'utf8', 'workspace'],
];
const cFiles = [
  ...SHARED_C_FILES,
  ...headers.map((name) => `text/${name}.h`),
  ...sources.map((name) => `text/${name}.c`),
];

export default {
  module: defineModule('text', [Builder, Workspace, Fault], { cFiles, functions }),
  // Unrolling would add 0.9 KB to a gzipped bundle, and no speed.
  compilerArgs: ['-fno-unroll-loops'],
  serves: {},
  constants,
} satisfies Prebuilt;
