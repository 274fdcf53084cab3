import { checkCount } from '../checks/arguments.js';
import { wrongType } from '../checks/errors.js';
import { setMemoryLimit, totalReserved, totalUsed } from './budget.js';
import { supplyModule } from './compile.js';
import { isRunning, setHashSeed } from './instance.js';
import { lowerBaseline } from './safety-net.js';
import { freeSpares } from './spares.js';

export interface Configuration {
  /** The most bytes that `memoryUsage().used` may reach. `Infinity`, the default, lifts the limit. */
  readonly memoryLimit?: number;
  /** Makes the order of hash tables created from now on repeatable. By default the seed is random. */
  readonly hashSeed?: number;
  /** `WebAssembly.Module`s by name, for hosts that forbid compiling bytes. Give each while it is not running. */
  // Without the DOM library TypeScript has no WebAssembly types, so these cannot be named here.
  readonly modules?: Readonly<Record<string, object>>;
}

export interface MemoryUsage {
  /** Bytes that live builders and containers hold. */
  readonly used: number;
  /** Bytes of WebAssembly memory. It is reused, and shrinks only by `releaseMemory()`. */
  readonly reserved: number;
}

/** Changes the settings that are given and keeps the rest. A call that throws changes none. */
export function configure(configuration: Configuration): void {
  if (typeof configuration !== 'object' || configuration === null) {
    throw wrongType('The configuration', 'an object', configuration);
  }
  const { memoryLimit, hashSeed, modules = {}, ...rest } = configuration;
  for (const key of Object.keys(rest)) throw wrongType('A setting', 'memoryLimit, hashSeed or modules', key);
  if (memoryLimit !== undefined && memoryLimit !== Infinity) checkCount('memoryLimit', memoryLimit);
  if (hashSeed !== undefined) checkCount('hashSeed', hashSeed);
  if (typeof modules !== 'object' || modules === null) throw wrongType('modules', 'an object', modules);
  const supplied = Object.entries(modules);
  for (const [name, module] of supplied) checkModule(name, module);

  freeSpares();
  if (memoryLimit !== undefined) {
    setMemoryLimit(memoryLimit);
    lowerBaseline();
  }
  if (hashSeed !== undefined) setHashSeed(hashSeed);
  for (const [name, module] of supplied) supplyModule(name, module);
}

/** The memory of all modules together. */
export function memoryUsage(): MemoryUsage {
  freeSpares();
  return { used: totalUsed(), reserved: totalReserved() };
}

function checkModule(name: string, module: WebAssembly.Module): void {
  if (Object.prototype.toString.call(module) !== '[object WebAssembly.Module]') {
    throw wrongType(`modules.${name}`, 'a WebAssembly.Module', module);
  }
  if (!WebAssembly.Module.exports(module).some((entry) => entry.name === `${name}_scratch`)) {
    throw new TypeError(`modules.${name} was not compiled from ${name}.wasm`);
  }
  if (isRunning(name)) throw new Error(`The module "${name}" is already in use; supply it earlier`);
}
