import { defineModule, hashMap, string, vector } from 'wasm-collections/generator';

const Text = string('Text');
const Ints = vector('Ints', 'i32');

export default defineModule(
  'shared',
  [hashMap('Lists', Text, Ints), vector('Notes', string('Wide', { char: 'u16' }))],
  {
    functions: {
      around: { params: { text: Text, big: 'i64' }, returns: Text },
      trap: {},
    },
  },
);
