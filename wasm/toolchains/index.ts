import { emscripten } from './emscripten.js';
import { systemClang } from './system-clang.js';
import { BuildError, type Toolchain } from './toolchain.js';
import { yowasp } from './yowasp.js';

const TOOLCHAINS: readonly Toolchain[] = [yowasp, systemClang, emscripten];

export function toolchainNamed(name = 'yowasp'): Toolchain {
  const toolchain = TOOLCHAINS.find((candidate) => candidate.name === name);
  if (toolchain) return toolchain;
  const known = TOOLCHAINS.map((candidate) => candidate.name).join(', ');
  throw new BuildError(`The toolchain ${JSON.stringify(name)} is unknown. Use one of: ${known}.`);
}
