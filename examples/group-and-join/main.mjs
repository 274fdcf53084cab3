// Groups orders by store, joins the groups to a list of stores, and prints a CSV with the highest mean first.
//   node main.mjs [orders.csv stores.csv] > report.csv
import { readFileSync } from 'node:fs';
import { HashMap, parseCsv, StringBuilder, take, Vector } from 'wasm-collections';

const sample = (name) => new URL(name, import.meta.url);
const [ordersFile = sample('orders.csv'), storesFile = sample('stores.csv')] = process.argv.slice(2);
const orders = parseCsv(readFileSync(ordersFile), { columns: { store: 'string', amount: 'f64' } });
const stores = parseCsv(readFileSync(storesFile), { columns: { store: 'string', city: 'string' } });

// Group: number the stores, and then each aggregate is an array.
const groupOf = new HashMap('string', 'i32');
const groups = groupOf.indexAll(orders.store);
const count = new Uint32Array(groupOf.size);
const sum = new Float64Array(groupOf.size);
const max = new Float64Array(groupOf.size).fill(-Infinity);
groups.forEach((group, row) => {
  count[group] += 1;
  sum[group] += orders.amount[row];
  max[group] = Math.max(max[group], orders.amount[row]);
});
const totals = { count, mean: sum.map((total, group) => total / count[group]), max };

// Join: each store that has orders, beside the totals of its group.
const hasOrders = groupOf.hasAll(stores.store);
const active = take(
  stores,
  [...hasOrders.keys()].filter((row) => hasOrders[row]),
);
const activeGroups = groupOf.getAll(active.store, -1);
const report = { ...active, ...take(totals, activeGroups) };
const unlisted = groupOf.size - new Set(activeGroups).size;
if (unlisted > 0) console.error(`Left out: the orders of ${unlisted} stores that the list lacks`);

// Sort, and write.
const byMean = new Vector('f64', report.mean).argsort().reverse();
const columns = ['store', 'city', 'count', { key: 'mean', digits: 2 }, 'max'];
process.stdout.write(new StringBuilder().appendCsv(take(report, byMean), { columns }).toBytes());
