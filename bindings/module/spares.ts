import { memoryLimit } from './budget.js';
import type { Release } from './safety-net.js';

const MAX_SPARES = 8;
const allSpares: Spares[] = [];

/**
 * The emptied structs of disposed containers of one type, each with its small block. The next containers take them,
 * which saves the calls into C that create, grow and delete one. Without them, a job that makes many small Vectors
 * takes over half as long again. They must not show as used, so whoever counts memory calls `freeSpares` first.
 */
export class Spares {
  readonly addresses: number[] = [];
  readonly release: Release;

  constructor(release: Release) {
    this.release = release;
    allSpares.push(this);
  }

  /** None is kept under a memory limit, since it could make an allocation fail. */
  hasRoom(): boolean {
    return this.addresses.length < MAX_SPARES && memoryLimit() === Infinity;
  }
}

export function freeSpares(): void {
  for (const { addresses, release } of allSpares) for (const address of addresses.splice(0)) release(address);
}
