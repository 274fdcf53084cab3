import { type Account, openAccount, requestAllowance } from './budget.js';
import { moduleFor, startModule } from './compile.js';
import { Heap, type HeapExports } from './heap.js';
import type { Image } from './image.js';
import { checkStack } from './stack.js';

/** A running module. */
export interface Instance {
  readonly heap: Heap;
  /** The exports whose names go on with `group` after the module's prefix: a class name, or `'call_'`. */
  exportsOf<Exports>(group: string): Exports;
}

export type SystemCalls = Readonly<Record<string, (...args: number[]) => number>>;

/** A user's module also brings the WASI functions that let its C print. */
interface HostedImage extends Image {
  systemCalls?(memory: () => ArrayBuffer): SystemCalls;
}

interface AllocatorExports {
  readonly memory: WebAssembly.Memory;
  _initialize?(): void;
  wc_used(): number;
  wc_set_allowance(bytes: number): void;
}

const WASI_NOT_SUPPORTED = 52;
const instances = new Map<Image, Instance>();
let hashSeed: number | undefined;

/** The one instance of a module, started on first use. */
export function instanceOf(image: HostedImage): Instance {
  let instance = instances.get(image);
  if (!instance) {
    instance = instantiate(image);
    instances.set(image, instance);
  }
  return instance;
}

export function isRunning(name: string): boolean {
  return [...instances.keys()].some((image) => image.name === name);
}

export function setHashSeed(seed: number): void {
  hashSeed = seed;
  for (const { heap } of instances.values()) seedHashes(heap);
}

export function seedHashes(heap: Heap): void {
  const random = (): number => Math.random() * 2 ** 32;
  if (hashSeed === undefined) heap.exports.seed(random(), random());
  else heap.exports.seed(hashSeed / 2 ** 32, hashSeed);
}

/** Picks exports by prefix. Asking again gives the same object, so that call sites see one shape. */
export function exportPicker(exports: object, prefix: string): Instance['exportsOf'] {
  const groups = new Map<string, unknown>();
  return <Exports>(group: string): Exports => {
    if (!groups.has(group)) {
      const start = prefix + group;
      const entries = Object.entries(exports).filter(([name]) => name.startsWith(start));
      // Engines treat a prototype's functions as constants, and then call into wasm without a wrapper.
      groups.set(
        group,
        Object.create(Object.fromEntries(entries.map(([name, f]) => [name.slice(start.length), f]))),
      );
    }
    return groups.get(group) as Exports;
  };
}

function instantiate(image: HostedImage): Instance {
  const module = moduleFor(image);
  let heap: Heap | undefined;
  const account: Account = {
    used: () => allocator.wc_used() >>> 0,
    reserved: () => allocator.memory.buffer.byteLength,
    setAllowance: (bytes) => allocator.wc_set_allowance(bytes),
  };
  const grow = (pages: number): boolean => {
    // Growing detaches every view. If the stack is to overflow, it must do so now and not before they are renewed.
    checkStack();
    try {
      allocator.memory.grow(pages);
    } catch {
      return false;
    }
    heap?.renewViews(allocator.memory.buffer);
    return true;
  };
  const { exports } = startModule(image.name, module, {
    wc: { grow, allow: (bytes: number) => requestAllowance(account, bytes >>> 0) },
    // The C library may link its file functions; a module has no files.
    wasi_snapshot_preview1: new Proxy(image.systemCalls?.(() => allocator.memory.buffer) ?? {}, {
      get: (calls, name: string) => calls[name] ?? (() => WASI_NOT_SUPPORTED),
    }),
  });
  const allocator = exports as unknown as AllocatorExports;
  allocator._initialize?.();
  const exportsOf = exportPicker(exports, `${image.name}_`);
  heap = new Heap(exportsOf<HeapExports>(''), allocator.memory.buffer);
  openAccount(account);
  seedHashes(heap);
  return { heap, exportsOf };
}
