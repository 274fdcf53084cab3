import { execFileSync, fork } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fromRoot } from '../paths.js';
import type { Reply, Runner } from '../race.js';
import { bundleRunner } from './bundle.js';
import type { Engine } from './engine.js';

export async function openNode(otherBuild?: string, execPath = process.execPath): Promise<Engine> {
  const { own, other } = await bundleRunner('engines/node-worker.ts', 'node', otherBuild);
  const version = execFileSync(execPath, ['--version'], { encoding: 'utf8' }).trim();
  return {
    version: version.replace('v', 'Node '),
    start: ({ role }) => startProcess(execPath, role === 'other build' ? other : own),
  };
}

const pathOfNode = (major: number): string =>
  process.env[`NODE${major}`] ||
  (process.version.startsWith(`v${major}.`)
    ? process.execPath
    : fromRoot(`test/tools/nodes/${major}/bin/node`));

export function hasNode(major: number): boolean {
  return existsSync(pathOfNode(major));
}

export function installedNode(major: number): string {
  if (hasNode(major)) return pathOfNode(major);
  throw new Error(
    `Node ${major} was not found: set NODE${major} to its path, or run \`make test-integration\` once`,
  );
}

function startProcess(execPath: string, worker: string): Runner {
  const child = fork(worker, { execPath, execArgv: ['--expose-gc'] });
  const ended = new Promise<Reply>((resolve) => {
    child.once('exit', (code, signal) => resolve({ failure: `The process ended with ${signal ?? code}` }));
    child.on('error', (error) => resolve({ failure: error.message }));
  });
  return {
    ask(request) {
      child.send(request);
      return Promise.race([ended, new Promise<Reply>((resolve) => child.once('message', resolve))]);
    },
    close() {
      child.kill();
      return ended;
    },
  };
}
