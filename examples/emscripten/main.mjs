// A C program and JavaScript work on the same map, in the program's own memory.
import assert from 'node:assert/strict';
import { adopt, attach, borrow, handOver, pointerOf } from 'wasm-collections/emscripten';
import table from './generated/inventory_table.js';
import createWarehouse from './generated/warehouse.cjs';

const program = await createWarehouse();
const { Stock } = attach(program, table);

function valueInJavaScript(stock) {
  let value = 0;
  for (const { count, price } of stock.values()) value += count * price;
  return value;
}

// C keeps this map. Each side sees what the other changes.
const shelves = borrow(Stock, program._warehouse_shelves());
assert.deepEqual(shelves.get('part-10'), { count: 3, price: 2.5 });
shelves.set('crème brûlée torch', { count: 2, price: 19.5 });
assert.equal(program._warehouse_value(pointerOf(shelves)), valueInJavaScript(shelves));

// C makes this one, which grows the memory, and JavaScript frees it.
const before = adopt(Stock, program._warehouse_snapshot());

// JavaScript makes this one, and C frees it.
const delivery = new Stock([['anvil', { count: 4, price: 250 }]]);
program._warehouse_receive(handOver(delivery));

assert.deepEqual(shelves.get('anvil'), { count: 4, price: 250 });
assert.equal(valueInJavaScript(shelves), valueInJavaScript(before) + 1000);
console.log(
  `${shelves.size} items, worth ${program._warehouse_value(pointerOf(shelves))}; C and JavaScript agree.`,
);
before.dispose();
shelves.dispose();
