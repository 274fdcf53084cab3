import { existsSync } from 'node:fs';
import { delimiter } from 'node:path';
import { type Command, runCommand, runJob } from './process.js';
import { MAX_MEMORY_BYTES, STACK_BYTES, type Toolchain } from './toolchain.js';

/** Debian's emcc needs acorn from this folder, where only Debian's own Node looks. */
const DEBIAN_NODE_MODULES = '/usr/share/nodejs';

/** Parts of Emscripten's C library call the allocator by these names. */
const BUILTIN_ALLOCATOR = `#include <stdlib.h>
void* emscripten_builtin_malloc(size_t bytes) { return malloc(bytes); }
void emscripten_builtin_free(void* block) { free(block); }
`;

export function emscriptenEnvironment(): NodeJS.ProcessEnv {
  const nodePath = [process.env.NODE_PATH, existsSync(DEBIAN_NODE_MODULES) && DEBIAN_NODE_MODULES];
  return { ...process.env, NODE_PATH: nodePath.filter(Boolean).join(delimiter) };
}

function command(): Command {
  return {
    program: 'emcc',
    installHint: "Install Emscripten (emsdk, or Debian's emscripten package) and put emcc on the PATH.",
    env: emscriptenEnvironment(),
  };
}

/** The emcc on the path. It links a module without Emscripten's JavaScript, so that the same loader runs it. */
export const emscripten: Toolchain = {
  name: 'emscripten',
  libraryArgs: [
    '--no-entry',
    '-sSTANDALONE_WASM',
    '-sWASM_BIGINT',
    '-sMALLOC=none',
    '-sALLOW_MEMORY_GROWTH',
    `-sMAXIMUM_MEMORY=${MAX_MEMORY_BYTES}`,
    `-sINITIAL_MEMORY=${6 * STACK_BYTES}`,
    `-sTOTAL_STACK=${STACK_BYTES}`,
    `-sGLOBAL_BASE=${STACK_BYTES}`,
    '-Wl,--stack-first',
    // Unlike a module that an Emscripten program links, this one has its stack to itself.
    '-DWC_STANDALONE',
    // emcc takes the allocator's imports for missing symbols. `compileModule` finds those that really are.
    '-sERROR_ON_UNDEFINED_SYMBOLS=0',
  ],
  version: () => runCommand(command(), ['--version']),
  async run({ files, args }) {
    const path = 'wc/runtime/emscripten.c';
    return runJob(command(), { files: { ...files, [path]: BUILTIN_ALLOCATOR }, args: [...args, path] });
  },
};
