import { createHash, randomUUID } from 'node:crypto';
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Job, Toolchain } from './toolchain.js';

function cacheFolder(): string {
  return (
    process.env.WASM_COLLECTIONS_CACHE ?? join(process.cwd(), 'node_modules', '.cache', 'wasm-collections')
  );
}

/** Runs a job, unless this toolchain has already run one with the same content. `onMiss` announces a real run. */
export async function runCached(toolchain: Toolchain, job: Job, onMiss?: () => void): Promise<Uint8Array> {
  const key = createHash('sha256').update(JSON.stringify([toolchain.name, toolchain.version(), job]));
  const path = join(cacheFolder(), `${key.digest('hex')}.wasm`);
  const cached = readIfValid(path);
  if (cached) return cached;
  onMiss?.();
  const bytes = await toolchain.run(job);
  try {
    // The rename keeps a build that runs at the same time from reading half a file.
    const temporary = `${path}.${randomUUID()}`;
    mkdirSync(cacheFolder(), { recursive: true });
    writeFileSync(temporary, bytes);
    renameSync(temporary, path);
  } catch {
    // A cache that cannot be written only costs time.
  }
  return bytes;
}

function readIfValid(path: string): Uint8Array | undefined {
  try {
    const bytes = readFileSync(path);
    return WebAssembly.validate(bytes) ? bytes : undefined;
  } catch {
    return undefined;
  }
}
