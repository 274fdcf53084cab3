import { LinkedList } from 'wasm-collections';
import { own } from '../../../support/leaks.js';

export const listOf = (...values) => own(new LinkedList('i32', values));
export const upTo = (count) => Array.from({ length: count }, (_, index) => index);
