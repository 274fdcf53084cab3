import { readdirSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import type { Prebuilt } from '../wasm/prebuilt.js';
import { projectPath } from './files.js';

/** The descriptions in `wasm/modules/`. */
export function prebuiltModules(): Promise<Prebuilt[]> {
  const names = readdirSync(projectPath('wasm/modules')).filter((name) => name.endsWith('.ts'));
  return Promise.all(
    names
      .sort()
      .map(async (name) => (await import(pathToFileURL(projectPath('wasm/modules', name)).href)).default),
  );
}
