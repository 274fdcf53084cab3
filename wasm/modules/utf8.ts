// The C of `splitUtf8`. It is a module of its own, so that using it adds no container's module to a bundle.
import { defineModule } from '../../generator/index.js';
import type { Prebuilt } from '../prebuilt.js';

const chunk = { bytes: 'void*', size: 'u32' };
const functions = {
  validPrefix: { params: chunk, returns: 'u32' },
  findEdges: {
    params: { ...chunk, offset: 'u32', separators: 'void*', isInRun: 'int', starts: 'void*', ends: 'void*' },
    returns: 'u32',
  },
};

export default {
  module: defineModule('utf8', [], { cFiles: ['shared/block.h', 'utf8/split.c'], functions }),
  serves: {},
} satisfies Prebuilt;
