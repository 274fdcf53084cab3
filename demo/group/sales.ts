// Makes a CSV of random sales, for a visitor who has no file at hand.
import { StringBuilder } from 'wasm-collections';
import { seededRandom } from '../../bench/random.js';
import type { ReportProgress } from '../asked-worker.js';

const ROWS_PER_PART = 50_000;
const STORES = 20_000;
const YEAR_SECONDS = 365 * 86_400;
const CITIES =
  `Tokyo|São Paulo|Lagos|Kraków|Washington, DC|Zürich|Mumbai|Lima|Oslo|Cairo|Київ|Seoul|Nairobi|Montréal|
Jakarta|Lisbon|Hanoi|Sydney|İzmir|Quito|Accra|Dublin|Tbilisi|Reykjavík`.split(/\|\n?/);
const PRODUCTS = ['Coffee', 'Tea, green', 'Cocoa', 'Mug', 'Filter', 'Kettle', 'Grinder', '12" tray'];

export function salesCsv(rowCount: number, report: ReportProgress): Blob {
  const random = seededRandom();
  // Low numbers come more often, so that some groups stand out.
  const skewed = (limit: number): number => Math.floor(limit * random() ** 1.6);
  const sale = (id: number): object => ({
    id,
    placed: new Date(Date.UTC(2025, 0, 1) + 1000 * Math.floor((YEAR_SECONDS * id) / rowCount)),
    city: CITIES[skewed(CITIES.length)],
    store: `S${1 + skewed(STORES)}`,
    product: PRODUCTS[skewed(PRODUCTS.length)],
    quantity: 1 + skewed(20),
    price: (100 + skewed(20_000)) / 100,
  });
  const parts: Blob[] = [];
  const csv = new StringBuilder();
  for (let done = 0; done < rowCount; done += ROWS_PER_PART) {
    report({ doing: 'Making the file', share: done / rowCount });
    const rows = Array.from({ length: Math.min(ROWS_PER_PART, rowCount - done) }, (_, i) =>
      sale(done + i + 1),
    );
    parts.push(new Blob([csv.appendCsv(rows, { header: done === 0 }).takeBytes()]));
  }
  csv.dispose();
  return new Blob(parts, { type: 'text/csv' });
}
