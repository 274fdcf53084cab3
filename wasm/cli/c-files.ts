import { basename, dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import { readText } from '../../generator/cli/read-text.js';
import type { Module } from '../../generator/model/module.js';

/** The module's `cFiles`, by their path from the nearest folder that holds them all and the config. */
export function readCFiles(config: string, module: Module): Record<string, string> {
  const paths = module.cFiles.map((path) => {
    if (!/\.(c|h|inc)$/i.test(path)) throw new Error(`${config}: ${path} in cFiles must be a .c or .h file.`);
    return resolve(dirname(config), path.replaceAll('\\', '/'));
  });
  let root = resolve(dirname(config));
  const isOutside = (path: string): boolean =>
    relative(root, path).split(sep)[0] === '..' || isAbsolute(relative(root, path));
  while (paths.some(isOutside) && root !== dirname(root)) root = dirname(root);
  return Object.fromEntries(
    paths.flatMap((path) => {
      const name = relative(root, path).replaceAll(sep, '/');
      // A compiler would take a .C file for C++, so a .c file includes it.
      const includer = name.endsWith('.C') ? [[`${name}.c`, `#include "${basename(path)}"\n`]] : [];
      return [[name, readText(path)], ...includer];
    }),
  );
}
