// Holds the sources to the structure that docs/architecture.md gives. Imports of types count too.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ROOT } from '../support/packed.js';

/** The parts of each folder, from the top down. A part imports only itself and those after it. */
const ORDERS = {
  bindings:
    'index.ts emscripten own-types streams containers reading text elements object module checks generated',
  'bindings/containers': 'priority-map priority-queue tree hash keyed linked-list sequence base',
  'bindings/text': 'index.ts builder html csv json format dates rows storage',
};

function sourcesIn(folder) {
  const files = readdirSync(join(ROOT, folder), { recursive: true })
    .map((name) => join(folder, name))
    .filter((path) => path.endsWith('.ts'));
  expect(files.length).toBeGreaterThan(0);
  return files;
}

/** A file of the project as its path from the root; a package by its name. */
function importsOf(path) {
  const statement = /^(?:import|export|\}) ?[^'`\n]*?(?:from )?'([^']+)';$/gm;
  return [...readFileSync(join(ROOT, path), 'utf8').matchAll(statement)]
    .filter(([text]) => /^import '|from '/.test(text))
    .map(([, target]) =>
      target.startsWith('.') ? join(dirname(path), target).replace(/\.js$/, '.ts') : target,
    );
}

/** `file -> target` for each import of the `files` that `isAllowed` refuses. */
function strayImports(files, isAllowed) {
  return files.flatMap((path) =>
    importsOf(path)
      .filter((target) => !isAllowed(target, path))
      .map((target) => `${path} -> ${target}`),
  );
}

/** At least one circle from each group of files that import each other. */
function circlesIn(graph) {
  const circles = [];
  const finished = new Set();
  const visit = (path, trail) => {
    if (trail.includes(path)) circles.push([...trail.slice(trail.indexOf(path)), path].join(' -> '));
    else if (graph.has(path) && !finished.has(path)) {
      for (const target of graph.get(path)) visit(target, [...trail, path]);
      finished.add(path);
    }
  };
  for (const path of graph.keys()) visit(path, []);
  return circles;
}

test.each([
  ['generator', /^generator\/(?!cli\/)/],
  ['generator/cli', /^(generator\/|node:|jiti$)/],
  ['wasm', /^(wasm\/|generator\/|node:|@yowasp\/clang$)/],
  ['bindings', /^bindings\//],
  ['bench', /^(?!(generator|wasm|bindings|scripts)\/)/],
  // The generator's page refuses the very names that `build` refuses.
  ['demo', /^(?!(generator|wasm|bindings|scripts)\/)|^wasm\/own-types\/js-names\.ts$/],
])('%s imports only %s', (folder, allowed) => {
  const files = sourcesIn(folder).filter(
    (path) => folder !== 'generator' || !path.startsWith('generator/cli/'),
  );
  expect(strayImports(files, (target) => allowed.test(target))).toEqual([]);
});

describe.each(Object.entries(ORDERS))('%s', (folder, order) => {
  const parts = order.split(' ');
  const rankOf = (path) => parts.indexOf(path.slice(folder.length + 1).split('/')[0]);

  test('has no part without a place in the order', () => {
    expect(readdirSync(join(ROOT, folder)).sort()).toEqual(parts.toSorted());
  });

  test('has no part that imports one above it', () => {
    // The build writes these, and an image calls the function that unpacks it.
    const files = sourcesIn(folder).filter((path) => !/^bindings\/generated\/\w+-image\.ts$/.test(path));
    const isDownward = (target, path) => !target.startsWith(`${folder}/`) || rankOf(target) >= rankOf(path);
    expect(strayImports(files, isDownward)).toEqual([]);
  });
});

test('no files import each other in a circle', () => {
  const files = ['bindings', 'generator', 'wasm', 'scripts', 'bench', 'demo'].flatMap(sourcesIn);
  const graph = new Map(files.map((path) => [path, importsOf(path)]));
  expect(circlesIn(graph)).toEqual([]);

  // The check can fail: the entry point reaches this file.
  graph.set('bindings/checks/errors.ts', ['bindings/index.ts']);
  expect(circlesIn(graph)).not.toEqual([]);
});
