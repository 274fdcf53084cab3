// Global set-up of the integration tests: installs their tools, and packs what `make build` left in dist/.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { installTools } from '../tools/index.js';

export default function pack(project) {
  installTools();
  const folder = mkdtempSync(join(tmpdir(), 'wasm-collections-pack-'));
  const output = execFileSync('npm', ['pack', '--json', '--ignore-scripts', '--pack-destination', folder], {
    cwd: project.config.root,
    encoding: 'utf8',
  });
  project.provide('tarball', join(folder, Object.values(JSON.parse(output))[0].filename));
  return () => rmSync(folder, { recursive: true, force: true });
}
