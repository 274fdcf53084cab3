// Streams a cursor's rows to a CSV file.
import { createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { stringify } from 'csv-stringify/sync';
import { csvStream } from 'wasm-collections/streams';

export const ORDER_COUNT = 200_000;
const BATCH_ROWS = 1000;
const CUSTOMERS = ['Ada', 'Miller, Inc.', 'Зоя', '山田', 'Zoë "Z"', 'Kim', null];
const REGIONS = ['North', 'São', 'Port', 'Lake', 'Bad'];

/** As a driver gives them: money is a decimal string, and a time is a Date. */
const orders = Array.from({ length: ORDER_COUNT }, (_, i) => ({
  id: i + 1,
  customer: CUSTOMERS[(i * 31 + (i >> 3)) % CUSTOMERS.length],
  city: `${REGIONS[i % REGIONS.length]} ${(i * 7919) % 401}`,
  quantity: 1 + ((i * 7919) % 500),
  price: (((i * 104_729 + 1999) % 100_000) / 100).toFixed(2),
  placed: new Date(Date.UTC(2025, 0, 1) + i * 97_531),
}));
const HEADER = `${Object.keys(orders[0])}\n`;

/** Yields arrays of rows, as a cursor of postgres.js does. */
async function* cursor() {
  for (let first = 0; first < ORDER_COUNT; first += BATCH_ROWS) yield orders.slice(first, first + BATCH_ROWS);
}

const ours = (output) => pipeline(csvStream(cursor(), { batches: true }), createWriteStream(output));

/** One piece of text for each batch, which is faster than a stream of rows. */
function inBatches(textOf) {
  async function* pieces() {
    yield HEADER;
    for await (const rows of cursor()) yield textOf(rows);
  }
  return (output) => pipeline(pieces(), createWriteStream(output));
}

const byCsvStringify = (rows) => stringify(rows, { cast: { date: (date) => date.toISOString() } });

const cell = (text) => (/[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);

function byHand(rows) {
  let text = '';
  for (const { id, customer, city, quantity, price, placed } of rows)
    text += `${id},${cell(customer ?? '')},${cell(city)},${quantity},${price},${placed.toISOString()}\n`;
  return text;
}

export const EXPORTERS = {
  'wasm-collections': ours,
  'csv-stringify': inBatches(byCsvStringify),
  'a hand-written loop': inBatches(byHand),
};
