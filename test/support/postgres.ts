// A PostgreSQL server of the tests' own, in a temporary folder and on a free loopback port.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { run } from './native.js';

const DEBIAN_FOLDER = '/usr/lib/postgresql';

function programFolder() {
  if (process.env.POSTGRES_BIN) return process.env.POSTGRES_BIN;
  const versions = existsSync(DEBIAN_FOLDER) ? readdirSync(DEBIAN_FOLDER).sort((a, b) => b - a) : [];
  const found = versions
    .map((each) => join(DEBIAN_FOLDER, each, 'bin'))
    .find((bin) => existsSync(join(bin, 'initdb')));
  if (!found)
    throw new Error('PostgreSQL was not found: install it, or set POSTGRES_BIN to the folder of initdb');
  return found;
}

/** The server refuses to run as root. */
function serverUser() {
  if (process.getuid() !== 0) return { uid: process.getuid(), gid: process.getgid() };
  const [uid, gid] = ['-u', '-g'].map((flag) => Number(execFileSync('id', [flag, 'nobody'])));
  return { uid, gid };
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

export async function startPostgres() {
  const bin = programFolder();
  const user = serverUser();
  const folder = mkdtempSync(join(tmpdir(), 'wasm-collections-postgres-'));
  chownSync(folder, user.uid, user.gid);
  const call = (program, ...args) =>
    run(join(bin, program), ['--pgdata=data', ...args], { cwd: folder, ...user });
  await call('initdb', '--username=tester', '--auth=trust', '--encoding=UTF8', '--locale=C', '--no-sync');
  const port = await freePort();
  const settings = `-p ${port} -c listen_addresses=127.0.0.1 -c unix_socket_directories= -c fsync=off -c timezone=UTC`;
  await call('pg_ctl', 'start', '--wait', '--log=log', '-o', settings);
  const url = `postgres://tester@127.0.0.1:${port}/postgres`;
  return {
    url,
    /** Resolves to the rows, with `|` between the values. */
    query: (sql) =>
      run(join(bin, 'psql'), ['--no-psqlrc', '--no-align', '--tuples-only', '--command', sql, url]),
    async stop() {
      await call('pg_ctl', 'stop', '--mode=immediate');
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
