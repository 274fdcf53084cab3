// Runs the binding tests on modules that emcc built, then puts the default build back.
import { spawnSync } from 'node:child_process';
import { projectPath } from './files.js';

function run(command: string, toolchain: string): number {
  const env = { ...process.env, TOOLCHAIN: toolchain };
  return spawnSync(command, { cwd: projectPath(), env, shell: true, stdio: 'inherit' }).status ?? 1;
}

// Ctrl-C stops the step that is running, but not the last one.
process.on('SIGINT', () => {});
const tested = run('npm run -s modules && npm run -s test -- --project native test/bindings', 'emscripten');
const restored = run('npm run -s modules', '');
process.exitCode = tested || restored;
