// Dijkstra's algorithm: the cheapest way from one corner of a grid of tolls to every cell.
import { PriorityQueue } from 'wasm-collections';

const SIDE = 400;
const CELLS = SIDE * SIDE;

let seed = 1;
const tolls = new Float64Array(CELLS).map(() => {
  seed = (seed * 48271) % 2147483647;
  return 1 + (seed % 900) / 100;
});

function forEachNeighbour(cell, visit) {
  if (cell % SIDE > 0) visit(cell - 1);
  if (cell % SIDE < SIDE - 1) visit(cell + 1);
  if (cell >= SIDE) visit(cell - SIDE);
  if (cell < CELLS - SIDE) visit(cell + SIDE);
}

function startingCosts() {
  return new Float64Array(CELLS).fill(Infinity, 1);
}

function dijkstra() {
  const costs = startingCosts();
  const frontier = new PriorityQueue('f64', 'i32', [[0, 0]]);
  while (frontier.size > 0) {
    const [cost, cell] = frontier.pop();
    // A cell is pushed again when a cheaper way to it turns up, so this entry may be stale.
    if (cost > costs[cell]) continue;
    forEachNeighbour(cell, (next) => {
      if (cost + tolls[next] >= costs[next]) return;
      costs[next] = cost + tolls[next];
      frontier.push(costs[next], next);
    });
  }
  frontier.dispose();
  return costs;
}

// The check needs no queue: it sweeps the grid until no cost falls.
function bellmanFord() {
  const costs = startingCosts();
  for (let isSettled = false; !isSettled; ) {
    isSettled = true;
    for (let cell = 0; cell < CELLS; cell++) {
      forEachNeighbour(cell, (from) => {
        if (costs[from] + tolls[cell] >= costs[cell]) return;
        costs[cell] = costs[from] + tolls[cell];
        isSettled = false;
      });
    }
  }
  return costs;
}

const costs = dijkstra();
const expected = bellmanFord();
const wrong = costs.findIndex((cost, cell) => cost !== expected[cell]);
if (wrong >= 0) throw new Error(`Cell ${wrong} costs ${expected[wrong]}, not ${costs[wrong]}`);
console.log(
  `Crossing ${SIDE} by ${SIDE} cells costs ${costs[CELLS - 1].toFixed(2)}; plain JavaScript agrees on every cell.`,
);
