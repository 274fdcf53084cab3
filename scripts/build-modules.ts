// Compiles the prebuilt modules. TOOLCHAIN picks the compiler; WASM_NAMES=1 keeps function names for a profiler.
import { readFileSync, writeSync } from 'node:fs';
import { buildFiles } from '../wasm/cli/build-command.js';
import { compileModule } from '../wasm/compile.js';
import { constantsHeaders, constantsTable } from '../wasm/constants.js';
import type { Prebuilt } from '../wasm/prebuilt.js';
import { toolchainNamed } from '../wasm/toolchains/index.js';
import { bytesTable, interfaceTable, kindsTable, layoutsTable } from '../wasm/typescript-tables.js';
import { projectPath, writeIfChanged } from './files.js';
import { runInThreads, type Task } from './in-threads.js';
import './late-tier-up.js';
import { prebuiltModules } from './prebuilt-modules.js';

const toolchain = toolchainNamed(process.env.TOOLCHAIN || undefined);
// Other toolchains may run wasm-opt, which needs the list of features that a full strip removes.
const keepsNames = Boolean(process.env.WASM_NAMES) || toolchain.name !== 'yowasp';
const extraArgs = [
  '-Wall',
  '-Wextra',
  '-Werror',
  ...(keepsNames ? [] : ['-Wl,--strip-all,--compress-relocations']),
];

/** A worker's `console` would wait for the main thread, which is compiling. */
function report(progress: string): void {
  writeSync(2, `${progress}\n`);
}

function prebuiltTask(prebuilt: Prebuilt): Task {
  return async (onSlow) => {
    const { module } = prebuilt;
    const cFiles = module.cFiles.map((path) => [
      path,
      readFileSync(projectPath('wasm/modules', path), 'utf8'),
    ]);
    cFiles.push(...constantsHeaders(prebuilt).map(({ name, content }) => [name, content]));
    const bytes = await compileModule(module, {
      toolchain,
      extraArgs: [...extraArgs, ...(prebuilt.compilerArgs ?? [])],
      cFiles: Object.fromEntries(cFiles),
      joinsCFiles: true,
      onCompile() {
        report(`Compiling ${module.name}.wasm with ${toolchain.name}`);
        onSlow();
      },
    });
    writeIfChanged(projectPath('build/wasm', `${module.name}.wasm`), bytes);
    writeIfChanged(
      projectPath('bindings/generated', `${module.name}.ts`),
      interfaceTable(module) + constantsTable(prebuilt),
    );
    writeIfChanged(projectPath('bindings/generated', `${module.name}-image.ts`), bytesTable(prebuilt, bytes));
  };
}

/** The benchmark's own types are built here, where the compiler is already loaded. */
async function buildBenchmarkTypes(): Promise<void> {
  const config = projectPath('bench/workloads/records.config.ts');
  for (const { name, content } of await buildFiles(config, { toolchain: toolchain.name }, report))
    writeIfChanged(projectPath('build/own-types', name), content);
}

async function writeCommonTables(): Promise<void> {
  const modules = prebuilts.map(({ module }) => module);
  writeIfChanged(projectPath('bindings/generated/kinds.ts'), kindsTable(modules));
  writeIfChanged(projectPath('bindings/generated/layouts.ts'), layoutsTable(modules));
}

// The largest go first, so that the threads finish together.
const prebuilts = (await prebuiltModules()).sort((a, b) => b.module.types.length - a.module.types.length);
await runInThreads(import.meta.url, [...prebuilts.map(prebuiltTask), buildBenchmarkTypes, writeCommonTables]);
