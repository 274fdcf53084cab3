// The public types of the CSV options. With a `Row`, they check keys and paths, and type each `format`.

// biome-ignore lint/suspicious/noExplicitAny: with `unknown`, `CsvOptions<Row>` is not assignable to `CsvOptions`.
export interface CsvOptions<Row = any> {
  /**
   * What to write, in order. A key that a row lacks is null. By default the first row's keys; with `'all'`, those of
   * every row of an array.
   */
  readonly columns?: readonly CsvColumn<Row>[] | 'all';
  /** Whether a line of names comes first, if there are names. True by default. */
  readonly header?: boolean;
  /** Any one character but a quote, CR or LF. `','` by default. */
  readonly delimiter?: string;
  /** Ends every line, the last too: `'\n'`, which is the default, `'\r\n'` or `'\r'`. */
  readonly newline?: string;
  /** The decimal separator of numbers. `'.'` by default. */
  readonly decimal?: '.' | ',';
  /** Whether U+FEFF comes first, which Excel needs to see UTF-8. False by default. */
  readonly bom?: boolean;
  /** Whether an apostrophe goes before a string that a spreadsheet would run as a formula. True by default. */
  readonly defuseFormulas?: boolean;
  /** Which cells get quotes. Under `'strings'` and `'all'`, null never does. `'needed'` by default. */
  readonly quote?: 'needed' | 'strings' | 'all';
  /** What null, undefined or a missing key becomes. `''` by default. */
  readonly nullText?: string;
  /** What NaN becomes. `'NaN'` by default. */
  readonly nanText?: string;
  /** A pattern of `yyyy MM dd HH mm ss SSS XXX`, with other letters in single quotes. ISO 8601 by default. */
  readonly date?: string;
  /** `'UTC'`, which is the default, `'local'` or an IANA name such as `'Europe/Berlin'`. */
  readonly timeZone?: string;
  /** How a `Uint8Array` or a `Buffer` is written. By default as its JSON. */
  readonly binary?: 'hex' | 'base64';
}

/** A key of the rows, a path such as `'customer.name'`, or either with options of its own. */
export type CsvColumn<Row = unknown> = unknown extends Row
  ? UncheckedColumn
  : Row[] extends (readonly unknown[] | ArrayBufferView)[]
    ? UncheckedColumn
    : [Path<Row>] extends [never]
      ? UncheckedColumn
      : Path<Row> | KeyedColumn<Row, Path<Row>> | ComputedColumn<Row> | NoColumn;

interface ColumnOptions extends Pick<CsvOptions, 'date' | 'timeZone' | 'defuseFormulas'> {
  /** The name in the first line. By default the key. */
  readonly header?: string;
  /** Rounds numbers as `toFixed` does, and decimal strings digit by digit. */
  readonly digits?: number;
  /** Whether a decimal string counts as a number. True by default if there are `digits`. */
  readonly numeric?: boolean;
}

type UncheckedColumn =
  | string
  | number
  | (ColumnOptions & {
      readonly key: string | number;
      /** Its result is written as any value would be. */
      // biome-ignore lint/suspicious/noExplicitAny: nothing is known of these rows.
      readonly format?: (value: any, row: any) => unknown;
    });

type KeyedColumn<Row, Key> = Key extends unknown
  ? ColumnOptions & {
      readonly key: Key;
      /** Its result is written as any value would be. */
      readonly format?: (value: ValueAt<Row, Key>, row: Row) => unknown;
      /** Leave it out. See `ComputedColumn`. */
      valueOf?(): unknown;
    }
  : never;

/**
 * A column whose `key` need not be in the row. A real key matches both this and `KeyedColumn`, and TypeScript cannot
 * infer the parameters of a `format` that matches two members of a union. It prefers the member in which an omitted
 * property is optional. Every object has `valueOf`, so requiring that here ranks this member last and rejects nothing.
 */
interface ComputedColumn<Row> extends ColumnOptions {
  readonly key: string;
  /** Makes the column's value from the row. */
  readonly format: (value: unknown, row: Row) => unknown;
  valueOf(): unknown;
}

/** No value matches it. It makes `valueOf` a discriminant, which needs a literal type in one member of the union. */
interface NoColumn {
  readonly key: never;
  readonly valueOf?: undefined;
}

/** Values that have no paths in them. */
type Leaf = string | number | bigint | boolean | symbol | null | undefined | Date | ArrayBufferView;

/** The keys of `Row`, and its dotted paths. From the fourth key on, and inside an iterable, any string is accepted. */
type Path<Row, Outer extends unknown[] = []> = Row extends unknown
  ? {
      [Key in keyof Row & (string | number)]: Key | `${Key}` | `${Key}.${PathIn<Row[Key], [...Outer, Key]>}`;
    }[keyof Row & (string | number)]
  : never;

type PathIn<Value, Outer extends unknown[]> = unknown extends Value
  ? string
  : Value extends Leaf | ((...args: never) => unknown)
    ? never
    : Outer['length'] extends 3
      ? string
      : Value extends Iterable<unknown>
        ? string
        : Path<Value, Outer>;

type ValueAt<Row, Key> = Row extends null | undefined
  ? undefined
  : Key extends keyof Row
    ? Row[Key]
    : Key extends `${infer First}.${infer Rest}`
      ? ValueAt<ValueAt<Row, First>, Rest>
      : Row extends Iterable<unknown>
        ? unknown
        : Key extends `${infer Index extends keyof Row & number}`
          ? Row[Index]
          : unknown extends Row
            ? unknown
            : undefined;
