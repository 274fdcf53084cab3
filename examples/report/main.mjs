// Writes a million orders as CSV, and a tenth of them as an HTML table, with StringBuilder and in plain JS.
import { StringBuilder } from 'wasm-collections';

const CSV_ROWS = 1_000_000;
const HTML_ROWS = 100_000;
const CUSTOMERS = [
  'Ada Lovelace',
  'Smith & Sons',
  'Miller, Inc.',
  'Zoë "Z" O\'Neil',
  '<b>Bold</b> Ltd',
  'Kim',
];

function makeOrders(count) {
  return {
    ids: Int32Array.from({ length: count }, (_, i) => i + 1),
    customers: Array.from({ length: count }, (_, i) => CUSTOMERS[((i * i) % 1009) % CUSTOMERS.length]),
    quantities: Int32Array.from({ length: count }, (_, i) => 1 + ((i * 7919) % 500)),
    prices: Float64Array.from({ length: count }, (_, i) => ((i * 104_729) % 100_000) / 100),
  };
}

function finish(builder) {
  const text = builder.toString();
  builder.dispose();
  return text;
}

function csvByBuilder({ ids, customers, quantities, prices }) {
  const csv = new StringBuilder('id,customer,quantity,price\n');
  return finish(csv.appendRows('%d,%{csv}s,%d,%.2f\n', [ids, customers, quantities, prices]));
}

function csvByHand({ ids, customers, quantities, prices }) {
  const field = (text) => (/[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  let csv = 'id,customer,quantity,price\n';
  for (let i = 0; i < ids.length; i++) {
    csv += `${ids[i]},${field(customers[i])},${quantities[i]},${prices[i].toFixed(2)}\n`;
  }
  return csv;
}

function htmlByBuilder({ ids, customers, prices }) {
  const html = new StringBuilder('<table>\n');
  html.appendRows('<tr><td>%d</td><td>%{html}s</td><td>%.2f</td></tr>\n', [ids, customers, prices]);
  return finish(html.appendLine('</table>'));
}

function htmlByHand({ ids, customers, prices }) {
  const entities = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };
  const escaped = (text) => text.replace(/[&<>"']/g, (found) => entities[found]);
  let html = '<table>\n';
  for (let i = 0; i < ids.length; i++) {
    html += `<tr><td>${ids[i]}</td><td>${escaped(customers[i])}</td><td>${prices[i].toFixed(2)}</td></tr>\n`;
  }
  return `${html}</table>\n`;
}

function timed(write, orders) {
  const start = performance.now();
  const text = write(orders);
  // An engine joins the pieces of a string only when it is read.
  text.charCodeAt(text.length >> 1);
  return { text, milliseconds: performance.now() - start };
}

function compare(title, rowCount, byBuilder, byHand) {
  const orders = makeOrders(rowCount);
  const ours = timed(byBuilder, orders);
  const plain = timed(byHand, orders);
  if (ours.text !== plain.text) throw new Error(`${title}: the two texts differ`);
  console.log(`${title}: ${rowCount.toLocaleString('en')} rows, the same text both ways`);
  for (const line of ours.text.split('\n', 4)) console.log(`  | ${line}`);
  console.log(`  plain JS       ${plain.milliseconds.toFixed(0).padStart(5)} ms`);
  const ratio = (plain.milliseconds / ours.milliseconds).toFixed(1);
  console.log(`  StringBuilder  ${ours.milliseconds.toFixed(0).padStart(5)} ms  (${ratio}x as fast)`);
}

compare('CSV', CSV_ROWS, csvByBuilder, csvByHand);
compare('HTML', HTML_ROWS, htmlByBuilder, htmlByHand);
