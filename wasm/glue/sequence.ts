import type { KindGlue } from './kind-glue.js';

export const vectorGlue: KindGlue = {
  kind: 'vector',
  exported: ['Push', 'PushAll', 'Set', 'EraseRange', 'Resize', 'Reserve'],
};
