// How each type lies in saved bytes. Each codec gives its own form; docs/saved-format.md specifies them.
import type { KindDescription } from '../../generated/kinds.js';
import type { TypedArray } from '../typed-array.js';
import type { FrameReader } from './frame.js';

/** The bytes of a section, in the pieces in which they were written. */
export type Pieces = Uint8Array[];

export interface ColumnWriter {
  /** Appends values as the codec reads them. It may stage, but does not unstage. */
  add(values: unknown[]): void;
  /** Appends a C array, where that is faster than reading its values. */
  addStored?(address: number, count: number): void;
}

/** Gives part of a column, in a form that the type's `checkAll` takes. */
export type ColumnReader = (start: number, end: number) => unknown;

export interface Form {
  /** The type as the header spells it. */
  readonly type: string;
  /** Starts a column, whose sections it adds to `sections`. */
  startColumn(sections: Pieces[]): ColumnWriter;
  readColumn(frame: FrameReader, count: number): ColumnReader;
}

export interface TypedArrayClass {
  readonly name: string;
  readonly BYTES_PER_ELEMENT: number;
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): TypedArray;
}

/** Kinds of one shape load each other's bytes. A sequence that keeps no order is a heap. */
function savedShape({ shape, order }: KindDescription): KindDescription['shape'] | 'heap' {
  return shape === 'sequence' && order === 'none' ? 'heap' : shape;
}

export function containerType(kind: KindDescription, parts: readonly Form[]): string {
  return `${savedShape(kind)}<${parts.map(({ type }) => type)}>`;
}

/** What a bulk call takes for a container's columns. */
export function itemsOf(columns: readonly ColumnReader[], start: number, end: number): unknown {
  const [keys, values] = columns.map((column) => column(start, end));
  return values ? { keys, values } : keys;
}

export function startSection(sections: Pieces[]): Pieces {
  const pieces: Pieces = [];
  sections.push(pieces);
  return pieces;
}

/** As `form`, but it saves only values that the codec has read: C holds them in another layout, or unchecked. */
export function withoutAddStored(form: Form): Form {
  return { ...form, startColumn: (sections) => ({ add: form.startColumn(sections).add }) };
}

export function numberForm(type: string, Numbers: TypedArrayClass): Form {
  const size = Numbers.BYTES_PER_ELEMENT;
  return {
    type,
    startColumn(sections) {
      const pieces = startSection(sections);
      return {
        add(values) {
          const piece = new Uint8Array(values.length * size);
          (new Numbers(piece.buffer, 0, values.length) as Float64Array).set(values as number[]);
          pieces.push(piece);
        },
      };
    },
    readColumn(frame, count) {
      const { buffer, byteOffset } = frame.section(count * size);
      return (start, end) => new Numbers(buffer, byteOffset + start * size, end - start);
    },
  };
}

/** For tuples and records. `keys` leads from a value to each field, and `join` makes one column of the fields'. */
export function fieldsForm(
  type: string,
  fields: readonly Form[],
  keys: readonly (string | number)[],
  join: (columns: unknown[]) => unknown,
): Form {
  return {
    type,
    startColumn(sections) {
      const writers = fields.map((field) => field.startColumn(sections));
      return {
        add(values) {
          for (const [i, key] of keys.entries())
            writers[i].add(values.map((value) => (value as Record<string, unknown>)[key]));
        },
      };
    },
    readColumn(frame, count) {
      const columns = fields.map((field) => field.readColumn(frame, count));
      return (start, end) => join(columns.map((column) => column(start, end)));
    },
  };
}
