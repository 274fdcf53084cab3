// Counts the pairs of points that lie close together. JavaScript fills the containers; C runs the loops on them.
import assert from 'node:assert/strict';
import { bucket, countClosePairs, Points } from './generated/geo.js';

const COUNT = 200_000;
const RADIUS = 2;

let seed = 1;
function coordinate() {
  seed = (seed * 48271) % 2147483647;
  return (seed / 2147483647 - 0.5) * 1000;
}
const x = Float64Array.from({ length: COUNT }, coordinate);
const y = Float64Array.from({ length: COUNT }, coordinate);
const latecomer = { x: 0.5, y: 0.5 };

const points = new Points({ x, y });
const grid = bucket(points, RADIUS);
grid.update({ column: 0, row: 0 }, (members) => members.push(latecomer));
const pairs = countClosePairs(grid, RADIUS);
console.log(`${pairs} close pairs among ${COUNT + 1} points in ${grid.size} cells`);
console.log('At the origin:', grid.get({ column: 0, row: 0 }));
points.dispose();
grid.dispose();

// The same count in plain JavaScript, by a sweep along x.
const sorted = [...Array.from(x, (_, i) => ({ x: x[i], y: y[i] })), latecomer].sort((a, b) => a.x - b.x);
let expected = 0;
sorted.forEach((from, i) => {
  for (let j = i + 1; j < sorted.length && sorted[j].x - from.x <= RADIUS; j++) {
    const dx = from.x - sorted[j].x;
    const dy = from.y - sorted[j].y;
    if (dx * dx + dy * dy <= RADIUS * RADIUS) expected++;
  }
});
assert.equal(pairs, expected);
console.log('Plain JavaScript agrees.');
