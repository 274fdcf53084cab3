// Exports database-like rows as CSV and JSON, with StringBuilder and with the best plain JS, and compares the two.
import { StringBuilder } from 'wasm-collections';

const ROW_COUNT = 200_000;
const ROUNDS = 5;
const CUSTOMERS = [
  'Ada Lovelace',
  'Miller, Inc.',
  'Зоя Петрова',
  '山田 太郎',
  'Zoë "Z" O\'Neil',
  'Kim',
  null,
];

const orders = Array.from({ length: ROW_COUNT }, (_, i) => ({
  id: i + 1,
  customer: CUSTOMERS[(i * 31 + (i >> 3)) % CUSTOMERS.length],
  quantity: 1 + ((i * 7919) % 500),
  price: i % 11 === 2 ? null : ((i * 104_729 + 1999) % 100_000) / 100,
  placed: new Date(Date.UTC(2025, 0, 1) + i * 97_531),
  paid: i % 3 !== 0,
}));

function bytesOf(builder) {
  const bytes = builder.toBytes();
  builder.dispose();
  return bytes;
}

const csvByBuilder = (rows) => bytesOf(new StringBuilder().appendCsv(rows));
const jsonByBuilder = (rows) => bytesOf(new StringBuilder().appendJson(rows));

// Plain JS is fastest when it encodes small pieces as it goes.
function csvByHand(rows) {
  const field = (text) => (/[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  const chunks = [];
  let text = 'id,customer,quantity,price,placed,paid\n';
  for (const { id, customer, quantity, price, placed, paid } of rows) {
    text += `${id},${field(customer ?? '')},${quantity},${price ?? ''},${placed.toISOString()},${paid}\n`;
    if (text.length < 32_768) continue;
    chunks.push(Buffer.from(text));
    text = '';
  }
  return Buffer.concat([...chunks, Buffer.from(text)]);
}

function jsonByHand(rows) {
  const chunks = [];
  for (let first = 0; first < rows.length; first += 256) {
    chunks.push(Buffer.from(first === 0 ? '[' : ','));
    chunks.push(Buffer.from(JSON.stringify(rows.slice(first, first + 256))).subarray(1, -1));
  }
  return Buffer.concat([...chunks, Buffer.from(']')]);
}

function timed(write) {
  const start = performance.now();
  const bytes = write(orders);
  return { bytes, milliseconds: performance.now() - start };
}

function compare(title, byBuilder, byHand) {
  const rounds = Array.from({ length: ROUNDS }, () => {
    const [ours, plain] = [timed(byBuilder), timed(byHand)];
    if (!plain.bytes.equals(ours.bytes)) throw new Error(`${title}: the two results differ`);
    return [ours.milliseconds, plain.milliseconds];
  });
  const [ours, plain] = [0, 1].map(
    (side) => rounds.map((round) => round[side]).sort((a, b) => a - b)[ROUNDS >> 1],
  );
  console.log(
    `${title}: ${ROW_COUNT.toLocaleString('en')} rows, the same bytes both ways, median of ${ROUNDS} runs`,
  );
  for (const line of new TextDecoder()
    .decode(byBuilder(orders.slice(0, 3)))
    .trim()
    .split(/\n|(?<=},)/))
    console.log(`  | ${line}`);
  console.log(`  plain JS       ${plain.toFixed(0).padStart(5)} ms`);
  console.log(`  StringBuilder  ${ours.toFixed(0).padStart(5)} ms  (${(plain / ours).toFixed(1)}x as fast)`);
}

compare('CSV', csvByBuilder, csvByHand);
compare('JSON', jsonByBuilder, jsonByHand);
