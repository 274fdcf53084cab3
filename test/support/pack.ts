// Global set-up of the integration tests: installs their tools, packs what `make build` left in dist/, and
// installs that once, for every test to copy.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { installTools } from '../tools/index.js';
import { installNodes } from '../tools/nodes.js';

export default function pack(project) {
  installTools();
  installNodes();
  const folder = mkdtempSync(join(tmpdir(), 'wasm-collections-pack-'));
  const output = execFileSync('npm', ['pack', '--json', '--ignore-scripts', '--pack-destination', folder], {
    cwd: project.config.root,
    encoding: 'utf8',
  });
  const tarball = join(folder, Object.values(JSON.parse(output))[0].filename);
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  execFileSync(
    'npm',
    ['install', '--prefer-offline', '--no-audit', '--no-fund', '--loglevel=error', tarball],
    { cwd: folder },
  );
  project.provide('tarball', tarball);
  project.provide('installed', folder);
  return () => rmSync(folder, { recursive: true, force: true });
}
