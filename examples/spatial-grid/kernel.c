#include <math.h>

#include "geo_auto.h"

Grid bucket(Points* points, double cellSize) {
  Grid grid;
  GridCtor(&grid);
  const Points empty = {0};
  for (size_t i = 0; i < PointsSize(points); ++i) {
    Point point = PointsGet(points, i);
    Cell cell = {(int32_t)floor(point.x / cellSize), (int32_t)floor(point.y / cellSize)};
    Points* members = GridViewOrPut(&grid, cell, empty);
    if (!members || !PointsPush(members, point)) break; /* JavaScript gets an OutOfMemoryError. */
  }
  return grid;
}

static uint32_t countWithin(const Points* here, const Points* there, double radius) {
  uint32_t count = 0;
  for (size_t i = 0; i < PointsSize(here); ++i) {
    for (size_t j = here == there ? i + 1 : 0; j < PointsSize(there); ++j) {
      Point from = PointsGet(here, i), to = PointsGet(there, j);
      double dx = from.x - to.x, dy = from.y - to.y;
      count += dx * dx + dy * dy <= radius * radius;
    }
  }
  return count;
}

/* The cells must be at least `radius` wide. */
uint32_t countClosePairs(Grid* grid, double radius) {
  /* Half of the neighbours, so that each pair of cells meets once. */
  static const Cell steps[] = {{0, 0}, {1, 0}, {-1, 1}, {0, 1}, {1, 1}};
  uint32_t count = 0;
  GridIt it;
  GridItCtor(&it, grid);
  while (GridItMove(&it)) {
    Cell cell = GridItGetKey(&it);
    for (size_t i = 0; i < sizeof steps / sizeof *steps; ++i) {
      const Points* there = GridView(grid, (Cell){cell.column + steps[i].column, cell.row + steps[i].row});
      if (there) count += countWithin(GridItView(&it), there, radius);
    }
  }
  return count;
}
