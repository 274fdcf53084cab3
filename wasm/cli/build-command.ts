import { loadConfig } from '../../generator/cli/load-config.js';
import type { Command } from '../../generator/cli/run.js';
import { type OutputFile, writeOutput } from '../../generator/cli/write-output.js';
import { compileModule } from '../compile.js';
import { standaloneDeclarations } from '../own-types/declaration-file.js';
import { ownPlan } from '../own-types/glue.js';
import { jsModuleOf } from '../own-types/js-module.js';
import { standaloneFile, tableText } from '../own-types/table-file.js';
import { toolchainNamed } from '../toolchains/index.js';
import { BuildError } from '../toolchains/toolchain.js';
import { readCFiles } from './c-files.js';
import { withMjsTwins } from './mjs-twins.js';

// C only warns of these, but in WebAssembly each ends in a trap or a wrong result.
const STRICT_ARGS = [
  '-Werror=implicit-function-declaration',
  '-Werror=incompatible-pointer-types',
  '-Wno-error=incompatible-pointer-types-discards-qualifiers',
  '-Werror=int-conversion',
  '-Werror=return-type',
  '-Wl,--fatal-warnings',
];

export const buildCommand: Command = {
  name: 'build',
  summary: 'Compile to WebAssembly, and write typed JavaScript classes.',
  options: {
    toolchain: ['name', 'yowasp (the default, from npm), clang or emscripten.'],
    asserts: ['on|off', 'Keep assert() in your C and in the containers. Off by default.'],
  },
  async run(config, out, options) {
    writeOutput(out, withMjsTwins(out, await buildFiles(config, options, console.log)));
  },
};

/** The files that `build` writes. `report` is called with progress messages. */
export async function buildFiles(
  config: string,
  options: Readonly<Record<string, string | undefined>>,
  report: (progress: string) => void,
): Promise<OutputFile[]> {
  const { asserts = 'off' } = options;
  if (asserts !== 'on' && asserts !== 'off') throw new Error(`--asserts takes on or off, not ${asserts}.`);
  const toolchain = toolchainNamed(options.toolchain);
  const module = await loadConfig(config);
  const js = jsModuleOf(module);
  const table = tableText(js);
  let started: number | undefined;
  const wasm = await compileModule(module, {
    toolchain,
    plan: ownPlan(js, table.fingerprint),
    cFiles: readCFiles(config, module),
    extraArgs: [...STRICT_ARGS, ...(asserts === 'on' ? ['-UNDEBUG'] : [])],
    onCompile() {
      started = performance.now();
      report(`Compiling ${module.name}.wasm with ${toolchain.name}`);
    },
  }).catch(withCure);
  if (started !== undefined) {
    const seconds = (performance.now() - started) / 1000;
    report(`Compiled ${Math.ceil(wasm.length / 1024)} KiB in ${seconds.toFixed(1)} s`);
  }
  return [
    { name: `${module.name}.wasm`, content: wasm },
    { name: `${module.name}.js`, content: standaloneFile(js, table, wasm) },
    { name: `${module.name}.d.ts`, content: standaloneDeclarations(js) },
  ];
}

function withCure(error: unknown): never {
  if (
    !(error instanceof BuildError) ||
    !/file not found|undefined symbol|No C file defines/.test(error.message)
  )
    throw error;
  throw new BuildError(`${error.message}\nThe compiler sees only the .c and .h files that cFiles lists.`);
}
