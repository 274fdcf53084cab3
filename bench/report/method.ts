// The part of the page that says how the figures were made.

import { CLOSE_PEER_FACTOR } from '../measure-row.js';
import { ROUNDS } from '../options.js';
import { WARM_UP_MS } from '../race.js';
import type { Results } from '../results.js';
import { COLLECT_AFTER_MS, SHORTEST_SAMPLE_MS } from '../trial.js';
import { bullets, section } from './markdown.js';

export function method({ machine, date, versions }: Results): string {
  return section(
    'Method',
    `Measured on ${date}, on ${machine}, with ${Object.values(versions).join('; ')}. Every sample is in [benchmarks.json](benchmarks.json), and [CONTRIBUTING.md](../CONTRIBUTING.md#running-the-benchmark) says how to measure your own machine. Ratios vary with the processor, so take one near 1x as a tie.`,
    bullets([
      'Each contender has its own process, or its own page in Chromium, and gets the same seeded data. All must give the same result.',
      `After a warm-up of at least ${WARM_UP_MS} ms, the contenders take turns for ${ROUNDS} rounds. Each round gives one ratio, and the tables show the median. Cold and native rounds each start new processes.`,
      'Our side uses the public classes. Its time includes argument checks, conversions, and `dispose` where the job creates the container. A job that only reads a container does not count filling it, even when cold.',
      'Warm runs reuse the WebAssembly memory of earlier runs, while a peer that allocates a large array may get new pages from the system. The cold runs do not have that advantage.',
      'A string result is read before the clock stops, so that the engine has to finish building it.',
      `A job shorter than ${SHORTEST_SAMPLE_MS} ms is repeated, and its round is the mean of the repeats. After a run of over ${COLLECT_AFTER_MS} ms, garbage is collected off the clock.`,
      `Every peer runs on Node 26. The other engines run the usual peer and each peer that came within ${CLOSE_PEER_FACTOR}x of the best. If a job has several usual peers, the fastest one counts.`,
    ]),
  );
}
