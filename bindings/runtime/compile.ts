/** A module as it is embedded in JavaScript. */
export interface Image {
  readonly name: string;
  readonly base64: string;
}

const supplied = new Map<string, WebAssembly.Module>();

export function supplyModule(name: string, module: WebAssembly.Module): void {
  supplied.set(name, module);
}

/** The module that `configure` was given under the image's name, or else the image compiled. */
export function moduleFor({ name, base64 }: Image): WebAssembly.Module {
  if (typeof WebAssembly !== 'object')
    throw new Error('wasm-collections needs WebAssembly, which this engine lacks');
  try {
    return supplied.get(name) ?? new WebAssembly.Module(decodeBase64(base64));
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

function decodeBase64(base64: string): Uint8Array<ArrayBuffer> {
  if (globalThis.Buffer) return globalThis.Buffer.from(base64, 'base64');
  const binary = atob(base64);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}
