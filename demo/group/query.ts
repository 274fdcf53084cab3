import type { ParseCsvOptions } from 'wasm-collections';

/** The reader's options that a visitor can set. One that is left out is found from the file. */
export type ReadingOptions = Pick<ParseCsvOptions, 'delimiter' | 'decimal' | 'encoding' | 'skipLines'>;

export interface Query {
  /** The name of the column to group by. */
  readonly by: string;
  /** The name of the column to sum. Without one, the rows are counted. */
  readonly sum?: string;
  readonly options: ReadingOptions;
}

export type Chunks = Uint8Array | AsyncIterable<Uint8Array>;
