import { batchOf, type CheckedColumn } from './codec.js';

/** Checked columns, one for each field. They stand in for an array of checked records or tuples. */
export class FieldColumns implements CheckedColumn<never> {
  readonly [index: number]: never;

  /** `names` are for messages. */
  constructor(
    readonly length: number,
    private readonly given: readonly CheckedColumn[],
    private readonly names: readonly (string | number)[],
  ) {}

  /** Throws if a later argument's code has resized a column. */
  get columns(): readonly CheckedColumn[] {
    const changed = this.given.findIndex((column) => column.length !== this.length);
    if (changed < 0) return this.given;
    throw new RangeError(`The column ${this.names[changed]} changed its length during the call`);
  }

  slice(start: number, end: number): FieldColumns {
    const columns = this.columns.map((column) => batchOf(column, start, end));
    return new FieldColumns(end - start, columns, this.names);
  }
}
