/** A module as it is embedded in JavaScript. */
export interface Image {
  readonly name: string;
  readonly base64: string;
}

const BASE64_DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
const DIGEST_BYTES = 16;
const supplied = new Map<string, WebAssembly.Module>();

export function supplyModule(name: string, module: WebAssembly.Module): void {
  supplied.set(name, module);
}

/** The module that `configure` was given under the image's name, or else the image compiled. */
export function moduleFor({ name, base64 }: Image): WebAssembly.Module {
  const module = supplied.get(name);
  if (!module) return compile(name, base64);
  if (isSameBuild(module, base64)) return module;
  throw new Error(
    `modules.${name} is from another build than the JavaScript that uses it. Supply the ${name}.wasm that came with it`,
  );
}

/** Another build may lay its structs out differently. Each ends with a section that holds its digest. */
function isSameBuild(module: WebAssembly.Module, base64: string): boolean {
  const [section] = WebAssembly.Module.customSections(module, 'wc_build');
  const digest = decodeBase64(base64.slice(-2 * DIGEST_BYTES)).subarray(-DIGEST_BYTES);
  return section !== undefined && new Uint8Array(section).join() === digest.join();
}

function compile(name: string, base64: string): WebAssembly.Module {
  if (typeof WebAssembly !== 'object') {
    throw new Error('wasm-collections needs WebAssembly, which this engine lacks');
  }
  try {
    return new WebAssembly.Module(decodeBase64(base64));
  } catch (cause) {
    const message = hasSimd()
      ? `This host did not let wasm-collections compile its module "${name}". Allow 'wasm-unsafe-eval' in the ` +
        `Content Security Policy, or load ${name}.wasm (the package exports its own as wasm-collections/wasm/*.wasm) ` +
        `and call configure({ modules: { ${name}: module } }) first`
      : 'wasm-collections needs WebAssembly SIMD, which this engine lacks';
    throw new Error(message, { cause });
  }
}

/** Validates a module that holds nothing but the type of a function with a v128 parameter. */
function hasSimd(): boolean {
  return WebAssembly.validate(Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0, 1, 5, 1, 0x60, 1, 0x7b, 0));
}

// Not by `atob`, which worklets and bare engines lack.
function decodeBase64(base64: string): Uint8Array<ArrayBuffer> {
  if (globalThis.Buffer) return globalThis.Buffer.from(base64, 'base64');
  const values = new Uint8Array(128);
  for (let i = 0; i < 64; i++) values[BASE64_DIGITS.charCodeAt(i)] = i;
  const digit = (index: number): number => values[base64.charCodeAt(index)];
  const digits = base64.indexOf('=') < 0 ? base64.length : base64.indexOf('=');
  const bytes = new Uint8Array((digits * 3) >>> 2);
  for (let from = 0, to = 0; from < digits; from += 4, to += 3) {
    const bits = (digit(from) << 18) | (digit(from + 1) << 12) | (digit(from + 2) << 6) | digit(from + 3);
    bytes[to] = bits >> 16;
    bytes[to + 1] = bits >> 8;
    bytes[to + 2] = bits;
  }
  return bytes;
}
