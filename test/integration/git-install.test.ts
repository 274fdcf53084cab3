import { cpSync, existsSync, realpathSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { run, temporaryFolder } from '../support/native.js';
import { emptyProject, ROOT } from '../support/packed.js';
import { NODES } from '../tools/nodes.js';

const FOR_SCRIPTS_OF_GIT = ['sh', 'basename', 'sed', 'uname'];

/** A repository whose one commit is the working tree, so that uncommitted changes are tested too. */
async function repositoryOfWorkingTree() {
  const cwd = temporaryFolder();
  const listed = await run('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], {
    cwd: ROOT,
  });
  for (const path of listed.split('\0').filter((path) => path && existsSync(join(ROOT, path)))) {
    cpSync(join(ROOT, path), join(cwd, path));
  }
  const identity = [
    '-c',
    'user.name=Test',
    '-c',
    'user.email=test@example.invalid',
    '-c',
    'commit.gpgsign=false',
  ];
  await run('git', ['init', '--quiet'], { cwd });
  await run('git', ['add', '--all'], { cwd });
  await run('git', [...identity, 'commit', '--quiet', '--message', 'Snapshot'], { cwd });
  return cwd;
}

/** A folder to serve as the whole of PATH. */
function pathWithOnly(...programs) {
  const folder = temporaryFolder();
  for (const program of programs) {
    const found = process.env.PATH.split(delimiter)
      .map((each) => join(each, program))
      .find((path) => existsSync(path));
    symlinkSync(realpathSync(found), join(folder, program));
  }
  return folder;
}

test('installed from a git URL with no compiler on PATH, it runs the main job on its SIMD path', async () => {
  const url = `git+${pathToFileURL(await repositoryOfWorkingTree())}`;
  const { WASM_COLLECTIONS_CACHE, TOOLCHAIN, ...inherited } = process.env;
  const env = { ...inherited, PATH: pathWithOnly('node', 'npm', 'git', ...FOR_SCRIPTS_OF_GIT) };
  const cwd = emptyProject();
  await run('npm', ['install', url], { cwd, env });
  expect(existsSync(join(cwd, 'node_modules/@yowasp'))).toBe(false);

  cpSync(join(ROOT, 'examples/group-and-join'), cwd, { recursive: true });
  expect(await run('node', ['main.mjs'], { cwd, env })).not.toBe('');
  // Without SSE4.1 V8 refuses a module that has a SIMD instruction, and no other.
  await expect(run(NODES['Node 20'], ['--no-enable-sse4-1', 'main.mjs'], { cwd, env })).rejects.toThrow(
    /needs WebAssembly SIMD/,
  );
});
