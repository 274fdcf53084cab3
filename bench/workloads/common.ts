// What the container workloads share.

/** The share of lookups that ask for a key that is not there. They come at random. */
const MISS_SHARE = 0.25;
/** Below this, every engine keeps an integer unboxed, which favours the peers. */
export const KEY_LIMIT = 2 ** 30;

/** Keys to store, each with its position as the value, and keys to ask for. */
export interface Lookups {
  readonly keys: Int32Array;
  readonly wanted: Int32Array;
}

export interface NumberMap {
  readonly size: number;
  set(key: number, value: number): unknown;
  get(key: number): number | undefined;
}

export function integers(count: number, random: () => number): Int32Array {
  return new Int32Array(count).map(() => random() * KEY_LIMIT);
}

export function lookups(keyCount: number, size: number, random: () => number): Lookups {
  const keys = integers(keyCount, random);
  const pick = (): number =>
    random() < MISS_SHARE ? random() * KEY_LIMIT : keys[Math.floor(random() * keyCount)];
  return { keys, wanted: new Int32Array(size).map(pick) };
}

export function filled<Target extends NumberMap>(map: Target, keys: Int32Array): Target {
  for (let i = 0; i < keys.length; i++) map.set(keys[i], i);
  return map;
}

/** Each contender has a process of its own, so the engine sees one kind of map here. */
export function sumOfValues(map: NumberMap, wanted: Int32Array): number {
  let sum = 0;
  for (let i = 0; i < wanted.length; i++) sum = (sum + (map.get(wanted[i]) ?? -1)) | 0;
  return sum;
}

/** Mixes a value into a checksum that depends on the order. */
export function mix(checksum: number, value: number): number {
  return (Math.imul(checksum, 31) + value) | 0;
}

export function disposing<Owned extends { dispose(): void }>(
  owned: Owned,
  job: (owned: Owned) => number,
): number {
  const outcome = job(owned);
  owned.dispose();
  return outcome;
}
