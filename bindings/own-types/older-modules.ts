// Users keep the files that `build` wrote, and exports have been added since. This file alone knows which. When a
// module is loaded, each export that it lacks gets a stand-in, which does the same with older exports or refuses.
import type { ModuleExports } from '../containers/base/binding.js';
import type { Codec } from '../elements/codecs/codec.js';
import type { Heap } from '../module/heap.js';

type Export = (...args: number[]) => number | undefined;
type Exports = Readonly<Record<string, Export>>;

/** Completes the exports that belong to no class. */
export function completeHeapExports(heap: Heap): void {
  const withoutUtf8 = refusal(heap, 'The module of this class was built before there were columns of UTF-8');
  const standIns: Exports = {
    measureRuns: withoutUtf8,
    measureStrings: withoutUtf8,
    // The static data has no known end, so it cannot be saved, and `releaseMemory` leaves the module running.
    forgetHeap: () => -1,
  };
  for (const [name, standIn] of Object.entries(standIns))
    if (!(name in heap.exports)) Object.assign(heap.exports, { [name]: standIn });
}

/**
 * The exports for the class `className`: `given` itself, or an object that inherits from it and has the stand-ins.
 * `keyCodec` is that of the class's first type argument.
 */
export function completeClassExports(
  given: object,
  className: string,
  keyCodec: Codec<unknown>,
): ModuleExports {
  const { heap } = keyCodec;
  const old = given as Exports;
  const without = (member: string): Export =>
    refusal(heap, `The module of ${className} was built before there was ${member}()`);
  // An export is missing by age only where the one beside it is there. Otherwise the kind or its elements lack it.
  const lacks = (name: string, beside: string): boolean => !(name in old) && beside in old;
  const standIns: Record<string, Export> = {};

  if (lacks('Gather', 'Create')) standIns.Gather = without('toBytes');
  if (lacks('LastIndexOf', 'Permute')) standIns.LastIndexOf = without('lastIndexOf');
  if (lacks('ArgSortIfOrdered', 'SortIfOrdered')) standIns.ArgSortIfOrdered = without('argsort');
  // 0 means out of memory, to which the caller answers by sorting in JS.
  if (lacks('ListLowest', 'Compare')) standIns.ListLowest = () => 0;
  if (lacks('Undo', 'SetAll')) {
    // Such a `SetAll` destroys the values that it replaces, and such a `CountAll` ignores its last argument.
    standIns.DestroyPrevious = () => undefined;
    const [countAll, incrementAll] = [(...args: number[]) => old.CountAll(...args), without('incrementAll')];
    standIns.CountAll = (...args) => (args.at(-1) === 0 ? countAll : incrementAll)(...args);
  }
  if (lacks('IndexAll', 'CountAll')) standIns.IndexAll = without('indexAll');
  if (lacks('ContainsEach', 'View')) {
    // `View` takes a scalar as its codec stages it, and any other key by its address.
    const isScalar = keyCodec.plain && !keyCodec.isComposite;
    standIns.ContainsEach = (type, self, keys, count, results) => {
      for (let i = 0; i < count; i++) {
        const key = keys + i * keyCodec.size;
        const slot = old.View(type, self, isScalar ? keyCodec.stage(keyCodec.read(key)) : key);
        heap.u8[results + i] = slot ? 1 : 0;
      }
      return undefined;
    };
  }
  if (lacks('GetWord', 'ClaimWord')) {
    standIns.GetWord = (type, self, key) => {
      const slot = old.ViewWord(type, self, key);
      return slot ? heap.i32[slot >>> 2] : Number.NaN;
    };
    standIns.SetWord = (type, self, key, value) => {
      const slot = old.ClaimWord(type, self, key);
      if (slot) heap.i32[slot >>> 2] = value;
      return slot;
    };
  }
  return {
    exports: Object.keys(standIns).length === 0 ? given : Object.assign(Object.create(given), standIns),
    canGather: 'Gather' in old,
    canUndo: 'Undo' in old,
  };
}

function refusal(heap: Heap, cause: string): Export {
  return () => {
    heap.unstage();
    throw new Error(`${cause}. Build it again`);
  };
}
