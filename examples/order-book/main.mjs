// A limit order book: two TreeMaps from a price in cents to the quantity on offer there.
import assert from 'node:assert/strict';
import { TreeMap } from 'wasm-collections';

class OrderBook {
  bids = new TreeMap('i32', 'i32');
  asks = new TreeMap('i32', 'i32');

  /** Trades against the best prices that the order accepts, and leaves the rest waiting. Returns the cents traded. */
  submit({ buys, price, quantity }) {
    const [own, opposite] = buys ? [this.bids, this.asks] : [this.asks, this.bids];
    let turnover = 0;
    for (const [offered, available] of opposite.range(
      buys ? { lte: price } : { gte: price, reverse: true },
    )) {
      const traded = Math.min(quantity, available);
      if (traded === available) opposite.delete(offered);
      else opposite.set(offered, available - traded);
      turnover += traded * offered;
      quantity -= traded;
      if (quantity === 0) return turnover;
    }
    own.increment(price, quantity);
    return turnover;
  }

  dispose() {
    this.bids.dispose();
    this.asks.dispose();
  }
}

/** The same book on plain Maps, which have to be searched for the best price. */
function plainResult(orders) {
  const bids = new Map();
  const asks = new Map();
  let turnover = 0;
  for (let { buys, price, quantity } of orders) {
    const [own, opposite] = buys ? [bids, asks] : [asks, bids];
    while (quantity > 0) {
      const best = buys ? Math.min(...opposite.keys()) : Math.max(...opposite.keys());
      if (buys ? best > price : best < price) break;
      const traded = Math.min(quantity, opposite.get(best));
      if (traded === opposite.get(best)) opposite.delete(best);
      else opposite.set(best, opposite.get(best) - traded);
      turnover += traded * best;
      quantity -= traded;
    }
    if (quantity > 0) own.set(price, (own.get(price) ?? 0) + quantity);
  }
  const inOrder = (side) => [...side].sort(([left], [right]) => left - right);
  return { turnover, bids: inOrder(bids), asks: inOrder(asks) };
}

function randomOrders(count) {
  let state = 1;
  const below = (limit) => {
    state = (state * 48271) % 2147483647;
    return state % limit;
  };
  return Array.from({ length: count }, () => {
    const buys = below(2) === 0;
    const distance = below(500) - 50;
    return { buys, price: 10_000 + (buys ? -distance : distance), quantity: 1 + below(100) };
  });
}

const dollars = (cents) => `$${(cents / 100).toFixed(2)}`;
const orders = randomOrders(20_000);
const book = new OrderBook();
const turnover = orders.reduce((sum, order) => sum + book.submit(order), 0);
const { bids, asks } = book;
assert.deepEqual({ turnover, bids: bids.toArray(), asks: asks.toArray() }, plainResult(orders));

const [bestBid] = bids.last();
const [bestAsk] = asks.first();
console.log(`${orders.length} orders traded ${dollars(turnover)}`);
console.log(
  `Best bid ${dollars(bestBid)}, best ask ${dollars(bestAsk)}, tenth best ask ${dollars(asks.at(9)[0])}`,
);
console.log(`${asks.rank(bestAsk + 100)} ask prices lie within a dollar of the best`);
console.log(
  `Cancelled ${bids.deleteRange({ lt: bestBid - 200 })} bid prices more than two dollars below the best`,
);
book.dispose();
