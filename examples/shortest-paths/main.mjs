// Dijkstra's algorithm: the cheapest way from one corner of a grid of toll roads to every cell.
import { PriorityMap } from 'wasm-collections';

const SIDE = 400;
const CELLS = SIDE * SIDE;

let seed = 1;
/** For each cell, the toll of the road to its right and of the one below it. */
const tolls = new Float64Array(2 * CELLS).map(() => {
  seed = (seed * 48271) % 2147483647;
  return 1 + (seed % 900) / 100;
});

function forEachRoad(cell, visit) {
  if (cell % SIDE > 0) visit(cell - 1, tolls[2 * (cell - 1)]);
  if (cell % SIDE < SIDE - 1) visit(cell + 1, tolls[2 * cell]);
  if (cell >= SIDE) visit(cell - SIDE, tolls[2 * (cell - SIDE) + 1]);
  if (cell < CELLS - SIDE) visit(cell + SIDE, tolls[2 * cell + 1]);
}

function startingCosts() {
  return new Float64Array(CELLS).fill(Infinity, 1);
}

function dijkstra() {
  const costs = startingCosts();
  const frontier = new PriorityMap('i32', 'f64', [[0, 0]]);
  while (frontier.size > 0) {
    const [cell, cost] = frontier.pop();
    forEachRoad(cell, (next, toll) => {
      if (cost + toll >= costs[next]) return;
      costs[next] = cost + toll;
      // If the cell is already waiting, this moves it forward. So no stale entry is ever popped.
      frontier.set(next, cost + toll);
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
      forEachRoad(cell, (from, toll) => {
        if (costs[from] + toll >= costs[cell]) return;
        costs[cell] = costs[from] + toll;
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
