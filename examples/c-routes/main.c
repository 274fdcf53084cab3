#include <stdio.h>

#include "geo_auto.h"

static void add_route(Routes* routes, const char* title, int stops) {
  Text name;
  Path path;
  TextCtor(&name, title);
  PathCtor(&path, 0);
  for (int i = 0; i < stops; ++i) PathPush(&path, (Point){i, 2.0 * i});
  RoutesPut(routes, name, path); /* Copies both. */
  PathDtor(&path);
  TextDtor(&name);
}

int main(void) {
  Routes routes;
  RoutesCtor(&routes);
  add_route(&routes, "river", 3);
  add_route(&routes, "hill", 2);

  RoutesIt it;
  for (RoutesItCtor(&it, &routes); RoutesItMove(&it);) {
    const Path* path = RoutesItView(&it); /* Borrowed: nothing to destroy. */
    Point end = PathGet(path, PathSize(path) - 1);
    printf("%s ends at %g, %g\n", TextChars(RoutesItViewKey(&it)), end.x, end.y);
  }
  RoutesDtor(&routes);
  return 0;
}
