// Compiles with the machine's own compilers, through the cache of the build.
import { writeFileSync } from 'node:fs';
import '../../scripts/late-tier-up.js';
import { runCached } from '../../wasm/toolchains/cache.js';
import { toolchainNamed } from '../../wasm/toolchains/index.js';
import { runCommand, runJob } from '../../wasm/toolchains/process.js';
import { run, temporaryFolder } from './native.js';

/** Compiles the C++ test programs to wasm. `yowasp` needs no install, but spends a minute on the STL of each. */
export const STL_TOOLCHAIN = toolchainNamed(process.env.STL_TOOLCHAIN || 'clang');

export function nativeCompiler(program) {
  const command = { program, installHint: 'Install it, or name another compiler in CC or CXX.' };
  return {
    name: program,
    version: () => runCommand(command, ['--version']) + runCommand(command, ['-dumpmachine']),
    run: async (job) => runJob(command, job),
  };
}

/** The object file or program that `program` makes of `files`. Rejects with the compiler's words. */
export function compileNative(program, args, files) {
  return runCached(nativeCompiler(program), { files, args });
}

/** Runs what `compileNative` linked, and resolves to what it printed. */
export function runNative(bytes) {
  const cwd = temporaryFolder();
  writeFileSync(`${cwd}/program`, bytes, { mode: 0o755 });
  return run('./program', [], { cwd });
}
