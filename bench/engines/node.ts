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

export function openNode24(otherBuild?: string): Promise<Engine> {
  const execPath = process.env.NODE24 || fromRoot('test/tools/nodes/24/bin/node');
  if (!existsSync(execPath)) {
    throw new Error('Node 24 was not found: set NODE24 to its path, or run `make test-integration` once');
  }
  return openNode(otherBuild, execPath);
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
