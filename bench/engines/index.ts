import type { Start } from '../race.js';
import { openChromium } from './chromium.js';
import { openNode, openNode24 } from './node.js';

export interface Engine {
  /** Name and version, as `Node 20.20.2`. */
  readonly version: string;
  readonly start: Start;
  close?(): Promise<void>;
}

/** Each takes the folder of another build of the package, if one is to be raced. */
export const ENGINES = { node: openNode, node24: openNode24, chromium: openChromium };

export type EngineName = keyof typeof ENGINES;
