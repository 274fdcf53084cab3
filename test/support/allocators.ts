// No public call can fill every hole of a module or move its heap, so tests reach the allocators directly.

/** `{ allocate, free }` of each module that has started since this file was loaded. */
export const allocators = [];

/** Meanwhile a module's request to grow is refused at once, which is far quicker than having `memory.grow` throw. */
let isFilling = false;

WebAssembly.Instance = new Proxy(WebAssembly.Instance, {
  construct(Instance, [module, imports]) {
    const grow = (pages) => !isFilling && imports.wc.grow(pages);
    const instance = new Instance(
      module,
      imports?.wc ? { ...imports, wc: { ...imports.wc, grow } } : imports,
    );
    const { exports } = instance;
    const prefix = Object.keys(exports)
      .find((name) => name.endsWith('_scratch'))
      ?.slice(0, -'scratch'.length);
    if (prefix) allocators.push({ allocate: exports[`${prefix}allocate`], free: exports[`${prefix}free`] });
    return instance;
  },
});

const REFUSAL = new RangeError('WebAssembly.Memory.grow(): Unable to grow instance memory');

/** Runs `action` in an engine that has no more memory to give. */
export function withoutGrowth(action) {
  const { prototype } = WebAssembly.Memory;
  const { grow } = prototype;
  prototype.grow = () => {
    throw REFUSAL;
  };
  try {
    return action();
  } finally {
    prototype.grow = grow;
  }
}

/** Allocates all that is free in a module's present memory, and returns the blocks. */
export function takeAllFreeBlocks({ allocate }) {
  const blocks = [];
  isFilling = true;
  for (let bytes = 2 ** 27; bytes >= 8; bytes /= 8) {
    for (let block = allocate(bytes); block !== 0; block = allocate(bytes)) blocks.push(block);
  }
  isFilling = false;
  return blocks;
}
