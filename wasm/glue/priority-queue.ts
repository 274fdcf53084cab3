import { c, constPointer, pointer } from '../../generator/code.js';
import type { OperationTable } from '../../generator/operation.js';
import type { KindGlue } from './kind-glue.js';

export const priorityQueueGlue: KindGlue = {
  kind: 'priorityQueue',
  exported: ['Drop'],
  operations(T) {
    const { element, payload } = T.parts;
    const self = pointer(T);
    // An export has one signature, so pushes with and without a payload go by different names.
    const push = (suffix: string, params: object): OperationTable => ({
      [`${suffix}${payload ? 'Entries' : 'Elements'}`]: {
        doc: `Calls \`${suffix}\` of a queue ${payload ? 'with' : 'without'} payloads.`,
        params: { self, ...params },
        returns: 'int',
        body: c`return ${T.member(suffix)}(self, ${Object.keys(params).join(', ')});`,
      },
    });
    return {
      ...push('Push', { element, ...(payload && { payload }) }),
      ...push('PushAll', {
        elements: constPointer(element),
        ...(payload && { payloads: constPointer(payload) }),
        count: 'size_t',
      }),
      Compare: {
        doc: 'Compares the elements at two indices, as `Array.prototype.sort` wants.',
        params: { self: constPointer(T), i: 'size_t', j: 'size_t' },
        returns: 'int',
        body: c`return ${element.less('self->data[j]', 'self->data[i]')} - ${element.less('self->data[i]', 'self->data[j]')};`,
      },
    };
  },
};
