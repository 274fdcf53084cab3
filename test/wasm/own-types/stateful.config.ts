import { defineModule, record, string, vector } from 'wasm-collections/generator';

const Ints = vector('Ints', 'i32');

export default defineModule('stateful', [Ints], {
  cFiles: ['stateful.c'],
  functions: {
    countDown: { returns: 'i32' },
    starts: { returns: 'i32' },
    remember: { params: { ints: Ints } },
    takeSum: { returns: 'i32' },
    label: { params: { item: record('Item', { id: 'i32', name: string('Text') }) }, returns: string('Text') },
  },
});
