import { defineModule, record, string } from '../../generator/index.js';
import type { Prebuilt } from '../prebuilt.js';

/** A builder uses `narrow` until its first character above 255, and `wide` from then on. */
const Builder = record('Builder', {
  narrow: string('Latin1', { char: 'u8' }),
  wide: string('Utf16', { char: 'u16' }),
});

/** The static areas through which arguments and results pass. */
const Workspace = record('Workspace', {
  cells: 'void*',
  tags: 'void*',
  units: 'void*',
  bytes: 'void*',
  spare: 'void*',
  fault: 'void*',
});

/** Why a format failed: the directive from `start` to `end`, and the argument and row that it refused. */
const Fault = record('Fault', { kind: 'u32', start: 'u32', end: 'u32', argument: 'u32', row: 'u32' });

const self = 'void*';
const span = { units: 'void*', count: 'u32' };
const stored = { data: 'void*', count: 'u32', isWide: 'int' };

const functions = {
  prepareWorkspace: { returns: 'void*' },
  createBuilder: { returns: 'void*' },
  deleteBuilder: { params: { self } },
  purgeBuilder: { params: { self } },
  reserveUnits: { params: { self, capacity: 'u32' }, returns: 'int' },
  makeRoom: { params: { self, count: 'u32', needsWide: 'int' }, returns: 'int' },
  truncateUnits: { params: { self, length: 'u32' } },
  setUnit: { params: { self, index: 'u32', unit: 'u32' }, returns: 'int' },
  hashUnits: { params: { ...span, seed: 'u32' }, returns: 'i32' },
  appendBuilder: { params: { self, source: 'void*' }, returns: 'int' },
  appendInteger: { params: { self, value: 'i32' }, returns: 'int' },
  appendNumber: { params: { self, value: 'f64' }, returns: 'int' },
  appendFixed: { params: { self, value: 'f64', digits: 'int' }, returns: 'int' },
  appendEscaped: { params: { self, ...span, escape: 'int' }, returns: 'int' },
  appendRows: { params: { self, format: 'void*', columnCount: 'u32', rowCount: 'u32' }, returns: 'int' },
  appendJoined: { params: { self, rowCount: 'u32', isFirst: 'int' }, returns: 'int' },
  parseFormat: { params: span, returns: 'void*' },
  forgetFormats: {},
  measureUtf8: { params: stored, returns: 'u32' },
  encodeUtf8: { params: { ...stored, target: 'void*' }, returns: 'u32' },
};

const cFiles = [
  ...['block', 'builder', 'decimal', 'digits', 'escape', 'format', 'powers'].map((name) => `${name}.h`),
  ...['builder', 'conversions', 'decimal', 'escape', 'parser', 'powers', 'rows', 'shortest', 'utf8'].map(
    (name) => `${name}.c`,
  ),
].map((name) => `text/${name}`);

export default {
  module: defineModule('text', [Builder, Workspace, Fault], { cFiles, functions }),
  serves: {},
} satisfies Prebuilt;
