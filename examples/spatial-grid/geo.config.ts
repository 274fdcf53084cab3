import { defineModule, hashMap, record, vector } from 'wasm-collections/generator';

const Point = record('Point', { x: 'f64', y: 'f64' });
const Cell = record('Cell', { column: 'i32', row: 'i32' });
const Points = vector('Points', Point);
const Grid = hashMap('Grid', Cell, Points);

export default defineModule('geo', [Points, Grid], {
  cFiles: ['kernel.c'],
  functions: {
    bucket: { params: { points: Points, cellSize: 'f64' }, returns: Grid },
    countClosePairs: { params: { grid: Grid, radius: 'f64' }, returns: 'u32' },
  },
});
