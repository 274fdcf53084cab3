import { extname, resolve } from 'node:path';
import { createJiti } from 'jiti';
import * as generator from '../index.js';
import { GeneratorError, quote } from '../model/errors.js';
import { isModule, type Module } from '../model/module.js';
import { readText } from './read-text.js';

const EXTENSIONS = ['.ts', '.mts', '.cts', '.js', '.mjs', '.cjs'];

/** Runs a config file and returns the module that it exports. */
export async function loadConfig(path: string): Promise<Module> {
  const source = readText(path);
  const ext = extname(path).toLowerCase();
  if (!EXTENSIONS.includes(ext)) throw new Error(`${path}: a config must be a .ts, .js or .mjs file.`);
  const filename = resolve(path);
  // The config's import resolves to the running generator, so it works even where the package is not installed.
  const jiti = createJiti(filename, {
    fsCache: false,
    virtualModules: { 'wasm-collections/generator': generator },
  });
  let exported: unknown;
  try {
    exported = await jiti.evalModule(source, { filename, ext, async: true, forceTranspile: true });
  } catch (error) {
    throw new Error(`${path}: ${explain(error)}`);
  }
  const module = (exported as { default?: unknown } | undefined)?.default ?? exported;
  if (isModule(module)) return module;
  throw new Error(`${path}: the default export must be what defineModule() returns, not ${quote(module)}.`);
}

function explain(error: unknown): string {
  if (error instanceof GeneratorError) return error.message;
  const message = error instanceof Error ? error.message : String(error);
  return message.replace(/\nRequire stack:[\s\S]*/, '').replace(/\s*\n\s*/g, ' ');
}
