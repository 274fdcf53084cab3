import { openChromium } from './chromium.js';
import { openNode, openNode24 } from './node.js';

/** Each takes the folder of another build of the package, if one is to be raced. */
export const ENGINES = { node: openNode, node24: openNode24, chromium: openChromium };

export type EngineName = keyof typeof ENGINES;
