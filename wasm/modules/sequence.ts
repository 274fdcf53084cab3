import { defineModule, string, vector } from '../../generator/index.js';
import type { Prebuilt } from '../prebuilt.js';

const words = vector('U32Vector', 'u32');
const serves = {
  'Vector<i32>': vector('I32Vector', 'i32'),
  'Vector<u32>': words,
  'Vector<f64>': vector('F64Vector', 'f64'),
  'Vector<i64>': vector('I64Vector', 'i64'),
  'Vector<string>': vector('StringVector', string('Utf16', { char: 'u16' })),
  'Vector<any>': words,
};

export default { module: defineModule('sequence', Object.values(serves)), serves } satisfies Prebuilt;
