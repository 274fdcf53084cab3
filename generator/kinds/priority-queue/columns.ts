import type { CType } from '../../model/type.js';
import type { HeapColumn } from '../shared/sifting.js';

/** Elements and payloads lie in separate arrays, so that comparing elements reads few cache lines. */
export function columnsOf(element: CType, payload: CType | undefined): HeapColumn[] {
  const elements = { name: 'element', field: 'data', type: element };
  return payload ? [elements, { name: 'payload', field: 'payloads', type: payload }] : [elements];
}
