import { checkObject } from '../../model/errors.js';
import { GeneratedType, type TypeOptions } from '../../model/generated-type.js';
import { type Element, resolveElement, resolveParts } from '../../types/element.js';
import { defineQueue } from './queue.js';

export interface PriorityQueueOptions extends TypeOptions {
  /** A value that travels with each element, and plays no part in the order. */
  readonly payload?: Element;
}

/** A heap that gives its lowest element first. Equal elements leave in no particular order. */
export function priorityQueue(name: string, element: Element, options?: PriorityQueueOptions): GeneratedType {
  const { element: type } = resolveParts('priorityQueue', name, { element });
  type.require(name, 'element', 'orderable');
  if (options !== undefined) checkObject(name, 'the options', options);
  const payload =
    options?.payload === undefined ? undefined : resolveElement(name, 'payload', options.payload);
  return new GeneratedType({
    kind: 'priorityQueue',
    name,
    options,
    ownOptions: ['payload'],
    parts: { element: type, ...(payload && { payload }) },
    define: (T) => defineQueue(T, type, payload),
  });
}
