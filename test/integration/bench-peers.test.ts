// The benchmark's peers that `make test` cannot run, because they are in test/tools.
import { expect, test } from 'vitest';
import { seededRandom } from '../../bench/random.js';
import { firstTrial } from '../../bench/trial.js';
import { WORKLOADS } from '../../bench/workloads/index.js';

const CASES = WORKLOADS.flatMap((workload) =>
  workload.peers.filter(({ needsTools }) => needsTools).map((peer) => [peer.name, workload, peer]),
);

test.each(CASES)('%s agrees with us', async (_, workload, peer) => {
  const input = workload.prepare(20_000, seededRandom());
  expect((await firstTrial(peer, input)).digest).toBe((await firstTrial(workload.ours, input)).digest);
});
