import { expect, it } from 'vitest';
import { seededRandom } from '../../bench/random.js';
import { firstTrial } from '../../bench/trial.js';
import { contendersOf } from '../../bench/workload.js';
import { WORKLOADS } from '../../bench/workloads/index.js';

it('gives each workload its own id, and each of its contenders its own name', () => {
  const lists = [
    WORKLOADS.map(({ id }) => id),
    ...WORKLOADS.map((workload) => contendersOf(workload).map(({ name }) => name)),
  ];
  for (const list of lists) expect(list).toEqual([...new Set(list)]);
});

it.each(WORKLOADS)('the contenders of $id agree, run after run', async (workload) => {
  const digests = [];
  for (const size of [1000, 3000]) {
    const found = [];
    for (const contender of contendersOf(workload).filter(({ needsTools }) => !needsTools)) {
      const input = workload.prepare(size, seededRandom());
      for (let run = 0; run < 2; run++) found.push((await firstTrial(contender, input)).digest);
    }
    expect(found.length).toBeGreaterThan(2);
    expect(found).toEqual(found.map(() => found[0]));
    digests.push(found[0]);
  }
  // A result that ignored the data would make agreement meaningless.
  expect(digests[1]).not.toBe(digests[0]);
});
