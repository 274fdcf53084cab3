import type { Start } from '../race.js';

export interface Engine {
  /** Name and version, as `Node 20.20.2`. */
  readonly version: string;
  readonly start: Start;
  close?(): Promise<void>;
}
