import type { Runner } from '../race.js';

export interface Engine {
  /** Name and version, as `Node 20.20.2`. */
  readonly version: string;
  start(): Runner | Promise<Runner>;
  close?(): Promise<void>;
}
