import { HashMap, parseCsv, StringBuilder } from 'wasm-collections';

const file = 'city,price\nOslo,9.5\nLima,4\nOslo,1.25\n';
const { city, price } = parseCsv(file, {
  columns: { city: 'string', price: 'f64' },
});
const totals = new HashMap('string', 'f64');
totals.incrementAll(city, price);
const csv = new StringBuilder();
csv.appendCsv(totals.top(10));
console.log(csv.toString());
// Oslo,10.75
// Lima,4
