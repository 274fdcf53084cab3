import { defineModule, type GeneratedType, list, queue, string, vector } from '../../generator/index.js';
import type { Prebuilt } from '../prebuilt.js';

const text = string('Utf16', { char: 'u16' });

/** One C type serves i32, u32 and 'any' handles. They differ only in how they sort, and only a vector sorts. */
function instances(kind: string, factory: typeof vector): Record<string, GeneratedType> {
  const words = factory(`U32${kind}`, 'u32');
  return {
    [`${kind}<i32>`]: words,
    [`${kind}<u32>`]: words,
    [`${kind}<any>`]: words,
    [`${kind}<f64>`]: factory(`F64${kind}`, 'f64'),
    [`${kind}<i64>`]: factory(`I64${kind}`, 'i64'),
    [`${kind}<string>`]: factory(`String${kind}`, text),
  };
}

const serves = {
  ...instances('Vector', vector),
  'Vector<i32>': vector('I32Vector', 'i32'),
  ...instances('List', list),
  ...instances('Queue', queue),
};

export default { module: defineModule('sequence', Object.values(serves)), serves } satisfies Prebuilt;
