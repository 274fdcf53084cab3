import type { Utf8Result } from '../elements/utf8/column.js';

/** The column that each type gives. */
export interface CsvColumnTypes {
  string: Utf8Result;
  f64: Float64Array;
  i32: Int32Array;
  u32: Uint32Array;
  i64: BigInt64Array;
  date: Float64Array;
}

export type CsvColumnType = keyof CsvColumnTypes;

/** How to read one column: its type, alone or with options. */
export type ParseCsvColumn =
  | CsvColumnType
  | ({
      /** The column's name in the file. By default its name in the table. */
      readonly header?: string;
    } & (
      | { readonly type: 'string' }
      | {
          readonly type: 'f64' | 'i32' | 'u32';
          /** The value of an empty cell. Without it, that is NaN as `'f64'`, and otherwise an error. */
          readonly missing?: number;
        }
      | {
          readonly type: 'i64';
          /** The value of an empty cell, which is otherwise an error. */
          readonly missing?: bigint;
        }
      | {
          readonly type: 'date';
          /** The value of an empty cell, in milliseconds. NaN by default. */
          readonly missing?: number;
          /** A pattern such as `'dd.MM.yyyy HH:mm'`. By default ISO 8601. */
          readonly date?: string;
          /** The zone of dates that have no offset: `'UTC'`, the default, `'local'` or an IANA name. */
          readonly timeZone?: string;
          /** Which instant to take for a time that the zone's clocks skip or repeat. Without it, that is an error. */
          readonly disambiguation?: 'earlier' | 'later';
        }
    ));

export type ParseCsvColumns = Readonly<Record<string, ParseCsvColumn>>;

export interface ParseCsvOptions<Columns extends ParseCsvColumns = ParseCsvColumns> {
  /** The columns to read, by name. By default every column, as `'string'`. */
  readonly columns?: Columns;
  /** False if the file has no header. `columns` then names the fields from the first on. */
  readonly header?: boolean;
  /** One character. By default a comma, semicolon, tab or bar, whichever the file has. */
  readonly delimiter?: string;
  /** The mark before a fraction. By default the one that the file's numbers show. */
  readonly decimal?: '.' | ',';
  /** A label of `TextDecoder`. By default UTF-8. A byte order mark overrides it. */
  readonly encoding?: string;
  /** How many lines come before the header. By default they are found, if `columns` names the header. */
  readonly skipLines?: number;
}

type ColumnOf<Column> = CsvColumnTypes[(Column extends { readonly type: infer Type } ? Type : Column) &
  CsvColumnType];

/** What reading gives: a plain object of equally long columns. */
export type CsvTable<Columns extends ParseCsvColumns = Record<string, 'string'>> = {
  -readonly [Name in keyof Columns]: ColumnOf<Columns[Name]>;
};
