import type { CType } from '../../type.js';

/** Elements and payloads lie in separate arrays, so that the search for the lowest child reads few cache lines. */
export interface Column {
  /** What one value is called. */
  readonly name: 'element' | 'payload';
  /** The array in the struct. */
  readonly field: 'data' | 'payloads';
  readonly type: CType;
}

export function columnsOf(element: CType, payload: CType | undefined): Column[] {
  const elements: Column = { name: 'element', field: 'data', type: element };
  return payload ? [elements, { name: 'payload', field: 'payloads', type: payload }] : [elements];
}
