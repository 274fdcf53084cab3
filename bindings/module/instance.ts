import { type Account, closeAccount, openAccount } from './budget.js';
import { moduleFor, startModule } from './compile.js';
import { ExportGroups } from './export-groups.js';
import { Heap, type HeapExports } from './heap.js';
import type { Image } from './image.js';
import { mayAllocate } from './safety-net.js';
import { checkStack } from './stack.js';

/**
 * A module that has been started. `heap` and the groups of exports stay the same objects for good, so keep those,
 * but never a view or a single function: `releaseMemory` empties them, and `start` fills them again.
 */
export interface Instance {
  readonly heap: Heap;
  /** The exports whose names go on with `group` after the module's prefix: a class name, or `'call_'`. */
  exportsOf<Exports>(group: string): Exports;
  /** Starts the module again if it was released. Any code of the user's may release it again. */
  start(): void;
}

/**
 * Asked by `releaseMemory` when a module has nothing allocated. It returns false if the memory is needed all the
 * same, as by a call that is under way. Otherwise it forgets whatever it has cached of that memory.
 */
export type BeforeRelease = () => boolean;

export type SystemCalls = Readonly<Record<string, (...args: number[]) => number>>;

/** What a user's module brings beside its bytes. */
export interface HostedImage extends Image {
  /** The WASI functions that let its C print. */
  systemCalls?(memory: () => ArrayBuffer): SystemCalls;
  /** A copy of its static variables, taken by `releaseMemory`, with which the next instance starts. */
  staticData?: Uint8Array;
}

interface AllocatorExports {
  readonly memory: WebAssembly.Memory;
  _initialize?(): void;
  wc_used(): number;
  wc_set_allowance(bytes: number): void;
}

const WASI_NOT_SUPPORTED = 52;
const instances = new Map<Image, HostedInstance>();
let hashSeed: number | undefined;

/** The one instance of a module, running. */
export function instanceOf(image: HostedImage, beforeRelease?: BeforeRelease): Instance {
  const instance = instances.get(image) ?? new HostedInstance(image, beforeRelease);
  instances.set(image, instance);
  instance.start();
  return instance;
}

/** Returns the bytes of memory that it dropped. */
export function releaseInstances(): number {
  return running().reduce((bytes, instance) => bytes + instance.release(), 0);
}

export function isRunning(name: string): boolean {
  return running().some(({ image }) => image.name === name);
}

export function setHashSeed(seed: number): void {
  hashSeed = seed;
  for (const { heap } of running()) seedHashes(heap);
}

export function seedHashes(heap: Heap): void {
  const random = (): number => Math.random() * 2 ** 32;
  if (hashSeed === undefined) heap.exports.seed(random(), random());
  else heap.exports.seed(hashSeed / 2 ** 32, hashSeed);
}

function running(): HostedInstance[] {
  return [...instances.values()].filter(({ account }) => account);
}

class HostedInstance implements Instance {
  readonly image: HostedImage;
  declare heap: Heap;
  /** Undefined unless the module is running. */
  account: Account | undefined = undefined;
  private readonly beforeRelease: BeforeRelease | undefined;
  private readonly groups: ExportGroups;
  private module: WebAssembly.Module | undefined = undefined;

  constructor(image: HostedImage, beforeRelease: BeforeRelease | undefined) {
    this.image = image;
    this.beforeRelease = beforeRelease;
    this.groups = new ExportGroups(`${image.name}_`);
  }

  exportsOf<Exports>(group: string): Exports {
    return this.groups.get(group);
  }

  start(): void {
    if (this.account === undefined) this.instantiate();
  }

  release(): number {
    const { account } = this;
    if (account?.used() !== 0 || this.beforeRelease?.() === false) return 0;
    this.account = undefined;
    closeAccount(account);
    this.groups.link({});
    this.heap.renewViews(new ArrayBuffer(0));
    return account.reserved();
  }

  private instantiate(): void {
    const { image } = this;
    const module = moduleFor(image, this.module);
    const account: Account = {
      checkpoint: 0,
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
      this.heap.renewViews(allocator.memory.buffer);
      return true;
    };
    const { exports } = startModule(image.name, module, {
      wc: { grow, allow: (bytes: number) => mayAllocate(account, bytes >>> 0) },
      // The C library may link its file functions; a module has no files.
      wasi_snapshot_preview1: new Proxy(image.systemCalls?.(() => allocator.memory.buffer) ?? {}, {
        get: (calls, name: string) => calls[name] ?? (() => WASI_NOT_SUPPORTED),
      }),
    });
    const allocator = exports as unknown as AllocatorExports;
    this.groups.link(exports);
    if (this.heap) this.heap.renewViews(allocator.memory.buffer);
    else this.heap = new Heap(this.exportsOf<HeapExports>(''), allocator.memory.buffer);
    if (image.staticData) this.heap.u8.set(image.staticData);
    else allocator._initialize?.();
    seedHashes(this.heap);
    openAccount(account);
    this.account = account;
    this.module = module;
  }
}
