import { defineModule, linkedList } from 'wasm-collections/generator';

const Chain = linkedList('Chain', 'i32');
const params = { chain: Chain };

export default defineModule('chains', [Chain], {
  cFiles: ['chains.c'],
  functions: {
    append: { params },
    rotate: { params },
    rebuild: { params },
    holdFirst: { params },
    heldValue: { params: {}, returns: 'i32' },
  },
});
