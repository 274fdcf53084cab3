import type { Resource } from './resource.js';

/** Runs the step that fills a new builder or container, and frees that if it throws. */
export function fillOrDispose(store: Resource, fill: () => void): void {
  try {
    fill();
  } catch (error) {
    store.dispose();
    throw error;
  }
}
