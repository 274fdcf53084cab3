import { createHash, randomUUID } from 'node:crypto';
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Job, Toolchain } from './toolchain.js';

const DIGEST_BYTES = 32;

function cacheFolder(): string {
  return (
    process.env.WASM_COLLECTIONS_CACHE ?? join(process.cwd(), 'node_modules', '.cache', 'wasm-collections')
  );
}

function digestOf(content: string | Uint8Array): Buffer {
  return createHash('sha256').update(content).digest();
}

/** Runs a job, unless this compiler has already run one with the same content. `onMiss` announces a real run. */
export async function runCached(
  compiler: Pick<Toolchain, 'name' | 'version' | 'run'>,
  job: Job,
  onMiss?: () => void,
): Promise<Uint8Array> {
  const files = Object.entries(job.files).map(([name, content]) => [name, digestOf(content).toString('hex')]);
  const key = digestOf(JSON.stringify([compiler.name, compiler.version(), { ...job, files }]));
  const path = join(cacheFolder(), key.toString('hex'));
  const cached = readIfIntact(path);
  if (cached) return cached;
  onMiss?.();
  const bytes = await compiler.run(job);
  try {
    // The rename keeps a build that runs at the same time from reading half a file.
    const temporary = `${path}.${randomUUID()}`;
    mkdirSync(cacheFolder(), { recursive: true });
    writeFileSync(temporary, Buffer.concat([bytes, digestOf(bytes)]));
    renameSync(temporary, path);
  } catch {
    // A cache that cannot be written only costs time.
  }
  return bytes;
}

/** Each cached file ends with the digest of its content, so that a damaged one is compiled again. */
function readIfIntact(path: string): Uint8Array | undefined {
  try {
    const file = readFileSync(path);
    const bytes = file.subarray(0, -DIGEST_BYTES);
    return digestOf(bytes).equals(file.subarray(-DIGEST_BYTES)) ? bytes : undefined;
  } catch {
    return undefined;
  }
}
