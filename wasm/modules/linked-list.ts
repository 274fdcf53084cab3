import { defineModule, linkedList, string } from '../../generator/index.js';
import type { Prebuilt } from '../prebuilt.js';

const words = linkedList('U32LinkedList', 'u32');
const serves = {
  'LinkedList<i32>': linkedList('I32LinkedList', 'i32'),
  'LinkedList<u32>': words,
  'LinkedList<f64>': linkedList('F64LinkedList', 'f64'),
  'LinkedList<i64>': linkedList('I64LinkedList', 'i64'),
  'LinkedList<string>': linkedList('StringLinkedList', string('LinkedText', { char: 'u16' })),
  'LinkedList<any>': words,
};

export default { module: defineModule('linkedList', Object.values(serves)), serves } satisfies Prebuilt;
