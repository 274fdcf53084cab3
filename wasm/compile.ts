import { createHash } from 'node:crypto';
import type { Module } from '../generator/model/module.js';
import { type GeneratedFile, generate, generatedFile } from '../generator/output/generate.js';
import { type GluePlan, glueFiles, plainPlan, withBindingHooks } from './glue/glue-file.js';
import { RUNTIME_FILES } from './runtime/embedded.js';
import { runCached } from './toolchains/cache.js';
import { BuildError, type Job, type Toolchain } from './toolchains/toolchain.js';

export interface CompileOptions {
  readonly toolchain: Toolchain;
  /** The contents of the module's `cFiles`, by path. */
  readonly cFiles: Job['files'];
  /** Whether `cFiles` may share a translation unit with the generated C, which compiles and runs faster. */
  readonly joinsCFiles?: boolean;
  readonly plan?: GluePlan;
  readonly extraArgs?: readonly string[];
  /** Called when the compiler has to run, because the result is not cached. */
  readonly onCompile?: () => void;
}

const CODE_ARGS = [
  '-std=gnu11',
  '-O3',
  '-DNDEBUG',
  '-msimd128',
  '-mbulk-memory',
  '-mnontrapping-fptoint',
  '-msign-ext',
];

const GLUE_HEADERS = ['wc_glue.h', 'wc_utf8.h', 'wc_strings.h'];

/** The generated C of a module together with what JavaScript calls. */
export function generateWithGlue(module: Module, plan: GluePlan = plainPlan(module)): GeneratedFile[] {
  return [
    ...generate(withBindingHooks(module, plan)),
    ...glueFiles(module, plan),
    ...GLUE_HEADERS.map((name) => generatedFile(name, [RUNTIME_FILES[name].trimEnd()])),
  ];
}

/** Compiles a module, its own C files and the allocator to one wasm library. */
export async function compileModule(module: Module, options: CompileOptions): Promise<Uint8Array> {
  const { toolchain, cFiles, joinsCFiles, plan, extraArgs = [], onCompile } = options;
  const generated = generateWithGlue(module, plan);
  const sourcesOf = (names: string[]): string[] => names.filter((name) => name.endsWith('.c'));
  const includeAll = (names: string[]): string =>
    sourcesOf(names)
      .map((name) => `#include "${name}"\n`)
      .join('');
  const [joined, apart] = joinsCFiles ? [Object.keys(cFiles), []] : [[], Object.keys(cFiles)];
  // Only top-level files are listed, because they `#include` the generated files that lie in folders.
  const topFiles = generated.map(({ name }) => name).filter((name) => !name.includes('/'));
  const files = {
    ...Object.fromEntries(generated.map(({ name, content }) => [`wc/generated/${name}`, content])),
    ...Object.fromEntries(
      Object.entries(RUNTIME_FILES).map(([name, content]) => [`wc/runtime/${name}`, content]),
    ),
    // One translation unit lets the compiler inline an operation into its export.
    'wc/generated/wc_module.c': includeAll([...topFiles, ...joined]),
    'wc/runtime/wc_runtime.c': includeAll(Object.keys(RUNTIME_FILES)),
    ...cFiles,
  };
  const sources = ['wc/generated/wc_module.c', 'wc/runtime/wc_runtime.c', ...sourcesOf(apart)];
  const args = [...CODE_ARGS, '-Iwc/generated', '-I.', ...toolchain.libraryArgs, ...extraArgs, ...sources];
  const bytes = await runCached(toolchain, { files, args }, onCompile);
  checkImports(bytes);
  return stamped(bytes);
}

/** Ends the module with a custom section that identifies this build, so that a loader can refuse another. */
function stamped(bytes: Uint8Array): Uint8Array {
  const name = Buffer.from('wc_build');
  const digest = createHash('sha256').update(bytes).digest().subarray(0, 16);
  return Buffer.concat([bytes, Uint8Array.of(0, 1 + name.length + digest.length, name.length), name, digest]);
}

/** Refuses a module that needs what the loader does not supply. */
function checkImports(bytes: Uint8Array): void {
  const missing = WebAssembly.Module.imports(new WebAssembly.Module(bytes as Uint8Array<ArrayBuffer>))
    .filter(({ module }) => module !== 'wc' && module !== 'wasi_snapshot_preview1')
    .map(({ name }) => name);
  if (missing.length > 0) throw new BuildError(`Linking failed. No C file defines: ${missing.join(', ')}`);
}
