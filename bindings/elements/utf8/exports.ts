import type { HeapExports } from '../../module/heap.js';

/** `wasm/glue/strings.ts` describes these. */
export interface StringExports extends HeapExports {
  measureRuns(starts: number, ends: number, count: number, span: number): number;
  decodeStrings(
    width: number,
    strings: number,
    count: number,
    stride: number,
    room: number,
    base: number,
    starts: number,
    ends: number,
    allowsSurrogates: number,
  ): number;
  measureStrings(width: number, strings: number, count: number): number;
  encodeStrings(width: number, strings: number, count: number, lengths: number, out: number): number;
}
