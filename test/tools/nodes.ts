// The releases of Node that the package is tested in. They are conda-forge's builds, unless a variable such as
// NODE20 names another.
import { execFileSync } from 'node:child_process';
import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const MAJORS = [20, 22, 24, 26];

const folderOf = (major) => fileURLToPath(new URL(`nodes/${major}`, import.meta.url));
const chosen = (major) => process.env[`NODE${major}`];
const programOf = (major) => chosen(major) || join(folderOf(major), 'bin/node');

export const NODES = Object.fromEntries(MAJORS.map((major) => [`Node ${major}`, programOf(major)]));

export function installNodes() {
  for (const major of MAJORS) {
    const program = programOf(major);
    if (!chosen(major) && !existsSync(program)) install(major);
    const version = execFileSync(program, ['--version'], { encoding: 'utf8' }).trim();
    if (!version.startsWith(`v${major}.`)) throw new Error(`${program} is ${version}, not Node ${major}`);
  }
}

function install(major) {
  console.error(`Installing Node ${major} in test/tools/nodes`);
  const folder = folderOf(major);
  const source = ['--override-channels', '--channel', 'conda-forge', `nodejs=${major}`];
  try {
    execFileSync('micromamba', ['create', '--yes', '--quiet', '--prefix', folder, ...source], {
      stdio: ['ignore', 2, 2],
    });
  } catch (cause) {
    // Half an install must not pass for a whole one next time.
    rmSync(folder, { recursive: true, force: true });
    const reason = cause.code === 'ENOENT' ? 'micromamba is not on PATH' : 'micromamba failed';
    throw new Error(`Node ${major} could not be installed, as ${reason}. NODE${major} can give its path.`, {
      cause,
    });
  }
}
