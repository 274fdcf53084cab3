import { defineModule, hashMap, record } from 'wasm-collections/generator';

const Cell = record('Cell', { x: 'i32', y: 'i32' });

export default defineModule('cells', [hashMap('CellMap', Cell, 'i32')]);
