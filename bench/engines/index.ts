import { openChromium } from './chromium.js';
import { installedNode, openNode } from './node.js';

const release = (major: number) => (otherBuild?: string) => openNode(otherBuild, installedNode(major));

/** Each takes the folder of another build of the package, if one is to be raced. `node` runs this command. */
export const ENGINES = {
  node26: release(26),
  chromium: openChromium,
  node20: release(20),
  node22: release(22),
  node24: release(24),
  node: openNode,
};

export type EngineName = keyof typeof ENGINES;

/** The first is the main one: the targets, the cold and mixed runs and the costs are for it. */
export const PUBLISHED_ENGINES = ['node26', 'chromium', 'node20'] as const satisfies EngineName[];
