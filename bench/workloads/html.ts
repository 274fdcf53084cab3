// Rows of objects to pages of HTML, as UTF-8.
import escapeHtml from 'escape-html';
import { html as honoHtml } from 'hono/html';
import { html, StringBuilder } from 'wasm-collections';
import { type Workload, workload } from '../workload.js';
import { bytesOf, EXPORT, eachPage, inPages } from './rows-common.js';
import type { Order } from './rows-data.js';
import { encode, inChunks } from './rows-peers.js';

function htmlPage(rows: Order[]): Uint8Array {
  const page = new StringBuilder('<table>');
  for (const { id, name, email, city, quantity, price } of rows) {
    page.appendHtml`<tr id="order-${id}"><td title="${email}">${name}</td><td>${city}</td><td>${quantity}</td><td>${price}</td></tr>\n`;
  }
  return bytesOf(page.append('</table>'));
}

function htmlLine({ id, name, email, city, quantity, price }: Order): string {
  return `<tr id="order-${id}"><td title="${escapeHtml(email)}">${escapeHtml(name)}</td><td>${escapeHtml(city)}</td><td>${quantity}</td><td>${price}</td></tr>\n`;
}

type Tag<Fragment> = (
  literals: TemplateStringsArray,
  ...values: (string | number | Fragment | Fragment[])[]
) => Fragment;

/** A layout around a table, whose rows each hold two more components. Each contender's process sees one tag. */
function pageOf<Fragment>(tag: Tag<Fragment>): (rows: Order[]) => Fragment {
  const customer = ({ name, email }: Order) => tag`<a href="mailto:${email}">${name}</a>`;
  const badge = (paid: boolean) =>
    tag`<span class="badge ${paid ? 'green' : 'red'}">${paid ? 'paid' : 'open'}</span>`;
  const line = (order: Order) =>
    tag`<tr id="order-${order.id}"><td>${customer(order)}</td><td>${order.city}</td><td>${order.price}</td><td>${badge(order.paid)}</td></tr>\n`;
  const layout = (title: string, body: Fragment) =>
    tag`<!doctype html><html lang="en"><head><title>${title}</title></head><body><h1>${title}</h1>${body}</body></html>`;
  return (rows) => layout('Orders & payments', tag`<table>${rows.map(line)}</table>`);
}

const ourPage = pageOf(html);
const honoPage = pageOf(honoHtml);

/** The same page with no safety: its author must remember each escape. */
function pageByHand(rows: Order[]): Uint8Array {
  const customer = ({ name, email }: Order) =>
    `<a href="mailto:${escapeHtml(email)}">${escapeHtml(name)}</a>`;
  const badge = (paid: boolean) =>
    `<span class="badge ${paid ? 'green' : 'red'}">${paid ? 'paid' : 'open'}</span>`;
  const line = (order: Order) =>
    `<tr id="order-${order.id}"><td>${customer(order)}</td><td>${escapeHtml(order.city)}</td><td>${order.price}</td><td>${badge(order.paid)}</td></tr>\n`;
  const title = escapeHtml('Orders & payments');
  const head = `<!doctype html><html lang="en"><head><title>${title}</title></head><body><h1>${title}</h1><table>`;
  return inChunks(head, rows, line, '</table></body></html>');
}

export const workloads: readonly Workload[] = [
  workload({
    ...EXPORT,
    id: 'html',
    title: 'Objects to HTML, in pages of 100',
    target: 2,
    prepare: inPages,
    ours: eachPage({ name: 'appendHtml', run: htmlPage }),
    peers: [
      eachPage({
        name: 'escape-html, join',
        usual: true,
        run: (rows) => encode(`<table>${rows.map(htmlLine).join('')}</table>`),
      }),
      eachPage({ name: 'escape-html, +=', run: (rows) => inChunks('<table>', rows, htmlLine, '</table>') }),
    ],
  }),
  workload({
    ...EXPORT,
    id: 'html-nested',
    title: 'Objects to HTML by nested components, in pages of 100',
    usualTarget: 2.5,
    prepare: inPages,
    ours: eachPage({
      name: 'html',
      run: (rows) => bytesOf(new StringBuilder().appendHtml`${ourPage(rows)}`),
    }),
    peers: [
      eachPage({ name: 'hono/html', usual: true, run: (rows) => encode(honoPage(rows).toString()) }),
      eachPage({ name: 'escape-html, +=', run: pageByHand }),
    ],
  }),
];
