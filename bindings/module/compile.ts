import { OutOfMemoryError } from '../checks/errors.js';
import type { Image } from './image.js';

const DIGEST_BYTES = 16;
const EMPTY_MODULE = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const supplied = new Map<string, WebAssembly.Module>();

export function supplyModule(name: string, module: WebAssembly.Module): void {
  supplied.set(name, module);
}

/** The module that `configure` was given under the image's name, or else `previous`, or else the image compiled. */
export function moduleFor(image: Image, previous?: WebAssembly.Module): WebAssembly.Module {
  const { name } = image;
  const module = supplied.get(name) ?? previous;
  if (!module) return compile(name, image.bytes());
  if (module === previous || isSameBuild(module, image.bytes())) return module;
  throw new Error(
    `modules.${name} is from another build than the JavaScript that uses it. Supply the ${name}.wasm that came with it`,
  );
}

/** `new WebAssembly.Instance`, with errors that name the cause and the cure. */
export function startModule(
  name: string,
  module: WebAssembly.Module,
  imports: WebAssembly.Imports,
): WebAssembly.Instance {
  try {
    return new WebAssembly.Instance(module, imports);
  } catch (cause) {
    throw explainLimit(name, cause);
  }
}

/** Another build may lay its structs out differently. A module ends with a custom section that holds its digest. */
function isSameBuild(module: WebAssembly.Module, bytes: Uint8Array): boolean {
  const [section] = WebAssembly.Module.customSections(module, 'wc_build');
  return section !== undefined && new Uint8Array(section).join() === bytes.subarray(-DIGEST_BYTES).join();
}

function compile(name: string, bytes: Uint8Array<ArrayBuffer>): WebAssembly.Module {
  if (typeof WebAssembly !== 'object') {
    throw new Error('wasm-collections needs WebAssembly, which this engine lacks');
  }
  try {
    return new WebAssembly.Module(bytes);
  } catch (cause) {
    // These errors mean a limit of the engine, such as a full stack. The checks in `explainRefusal` could hit it too.
    if (['RangeError', 'InternalError'].some((type) => String(cause).startsWith(type)))
      throw explainLimit(name, cause);
    throw new Error(explainRefusal(name, cause), { cause });
  }
}

/** Only the engine's message tells which limit was hit. An error that names none of these is returned as it is. */
function explainLimit(name: string, cause: unknown): unknown {
  if (String(cause).includes('main thread')) {
    return new Error(
      `This browser limits the size of WebAssembly that starts synchronously on the main thread, and the module ` +
        `"${name}" is over it. Use a Web Worker, or Chromium 115 or later, where the limit is 8 MB instead of 4 KB`,
      { cause },
    );
  }
  if (!String(cause).toLowerCase().includes('memory')) return cause;
  return new OutOfMemoryError(
    `Out of memory: cannot start the module "${name}". Each module reserves up to 10 GiB of address space in ` +
      'each thread, however little it holds. Use fewer workers, raise "ulimit -v", or run Node with ' +
      '--disable-wasm-trap-handler',
    { cause },
  );
}

function explainRefusal(name: string, cause: unknown): string {
  if (!hasSimd()) return 'wasm-collections needs WebAssembly SIMD, which this engine lacks';
  if (mayCompile()) return `This engine cannot compile the module "${name}" of wasm-collections: ${cause}`;
  return (
    `This host did not let wasm-collections compile its module "${name}". Allow 'wasm-unsafe-eval' in the ` +
    `Content Security Policy, or load ${name}.wasm (the package exports its own as wasm-collections/wasm/*.wasm) ` +
    `and call configure({ modules: { ${name}: module } }) first`
  );
}

/** Validates a module that holds nothing but the type of a function with a v128 parameter. */
function hasSimd(): boolean {
  return WebAssembly.validate(Uint8Array.of(...EMPTY_MODULE, 1, 5, 1, 0x60, 1, 0x7b, 0));
}

function mayCompile(): boolean {
  try {
    new WebAssembly.Module(Uint8Array.from(EMPTY_MODULE));
    return true;
  } catch {
    return false;
  }
}
