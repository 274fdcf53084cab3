// The safety net, in a process of its own that never calls `gc()`. Each request leaves over 1 MB behind.
import { fileURLToPath } from 'node:url';
import { beforeAll, describe, expect, test } from 'vitest';
import { run } from '../support/native.js';
import { installNodes, NODES } from '../tools/nodes.js';

const SERVER = fileURLToPath(new URL('forgetful-server.js', import.meta.url));
const REQUESTS = 6000;
const MIB = 2 ** 20;

beforeAll(installNodes, 600_000);

describe.each(Object.entries(NODES))('on %s, a server that disposes of nothing', (_, node) => {
  test.each([
    ['with no limit', Infinity, 512 * MIB, 0],
    // A request may come while the collection that will make room is still under way.
    ['under a memoryLimit', 128 * MIB, 128 * MIB, REQUESTS / 20],
  ])('stays in bounded memory %s', async (_, limit, mostUsed, mostRefused) => {
    const report = JSON.parse(await run(node, [SERVER, `${REQUESTS}`, `${limit}`]));
    expect([report.wrong, report.served + report.refused]).toEqual([0, REQUESTS]);
    expect(report.refused).toBeLessThanOrEqual(mostRefused);
    expect(report.used).toBeLessThanOrEqual(mostUsed);
    expect(Math.max(report.reserved, report.rss)).toBeLessThan(1024 * MIB);
  });
});
