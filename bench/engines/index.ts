import { openChromium } from './chromium.js';
import type { Engine } from './engine.js';
import { openNode, openNode24 } from './node.js';

export const ENGINES = {
  node: () => openNode(),
  node24: openNode24,
  chromium: openChromium,
} satisfies Record<string, () => Engine | Promise<Engine>>;

export type EngineName = keyof typeof ENGINES;
