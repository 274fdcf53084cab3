import { fileURLToPath } from 'node:url';

/** The absolute form of a path from the project's root. */
export function fromRoot(path: string): string {
  return fileURLToPath(new URL(`../${path}`, import.meta.url));
}
