import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';

export const CC = process.env.CC ?? 'cc';
export const CXX = process.env.CXX ?? 'c++';
export const STRICT_C = ['-std=c99', '-Wall', '-Wextra', '-pedantic', '-Werror'];
export const SANITIZE = ['-fsanitize=address,undefined', '-fno-sanitize-recover=all'];

/** A folder that holds `files` and goes away when the current test ends. */
export function temporaryFolder(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'wasm-collections-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** Resolves to what the program printed. Rejects, with all its output, if it fails or is missing. */
export function run(program, args, options = {}) {
  return new Promise((resolve, reject) => {
    execFile(program, args, { maxBuffer: 1 << 28, ...options }, (error, stdout, stderr) => {
      if (!error) return resolve(stdout);
      const output = `${stdout}${stderr}`.slice(0, 6000) || error.message;
      reject(new Error(`${program} failed (${error.signal ?? error.code}):\n${output}`));
    });
  });
}

/** What `generate` returns, by name. */
export function byName(files) {
  return Object.fromEntries(files.map(({ name, content }) => [name, content]));
}
