import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { BuildError, type Job, OUTPUT_NAME } from './toolchain.js';

/** A compiler that is installed on the machine. */
export interface Command {
  readonly program: string;
  /** What to do when the program is missing. */
  readonly installHint: string;
  readonly env?: NodeJS.ProcessEnv;
}

export function runCommand(
  { program, installHint, env }: Command,
  args: readonly string[],
  cwd?: string,
): string {
  const result = spawnSync(program, args, { cwd, env, encoding: 'utf8', maxBuffer: 1 << 28 });
  if (result.error) throw new BuildError(`Cannot run ${program} (${result.error.message}). ${installHint}`);
  if (result.status !== 0)
    throw new BuildError(`${program} failed:\n${(result.stdout + result.stderr).trimEnd()}`);
  return result.stdout;
}

/** Runs a job in a temporary folder. */
export function runJob(command: Command, { files, args }: Job): Uint8Array {
  const folder = mkdtempSync(join(tmpdir(), 'wasm-collections-'));
  try {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), content);
    }
    runCommand(command, [...args, '-o', OUTPUT_NAME], folder);
    return readFileSync(join(folder, OUTPUT_NAME));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
