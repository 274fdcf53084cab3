import { defineModule, hashMap, record, string } from 'wasm-collections/generator';

const Name = string('Name');
const Item = record('Item', { count: 'i32', price: 'f64' });

export default defineModule('inventory', [hashMap('Stock', Name, Item)]);
