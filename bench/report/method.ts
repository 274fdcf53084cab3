// The parts of the page that say how the figures were made.
import { CLOSE_PEER_FACTOR, formatSize } from '../figures.js';
import { PASSES, type Pass } from '../passes.js';
import { LONG_RUN_MS } from '../race.js';
import type { Results } from '../results.js';
import { COLLECT_AFTER_MS, SHORTEST_SAMPLE_MS, SPOT_CHECKS } from '../trial.js';
import { bullets, paragraphs, table } from './markdown.js';

export function method(results: Results): string {
  const distinct = (values: string[]): string[] => [...new Set(values)].sort();
  const stored = results.all();
  const versions = stored.flatMap((result) => ('version' in result ? result.version : []));
  return paragraphs([
    '## Method',
    bullets([
      `Machine: ${distinct(stored.map(({ machine }) => machine)).join('; ')}.`,
      `Engines and compiler: ${distinct(versions).join('; ')}.`,
      `Measured on ${distinct(stored.map(({ date }) => date)).join(', ')}. Every sample is in [benchmarks.json](benchmarks.json).`,
      'Each contender has a process of its own (in Chromium, a page) and the same seeded data. They take turns, one run at a time. Times from different races are not comparable on a shared machine; ratios are.',
      'Our side goes through the public classes. Its time includes argument checks and conversions, and `dispose` where the job creates the container.',
      'A string result is read in the middle before the clock stops, which makes the engine flatten it.',
      `Garbage is collected off the clock once the data is made, and after each run of over ${COLLECT_AFTER_MS} ms. After shorter runs that would make the engine optimise the code anew.`,
      `All contenders must give the same result. The first run's is hashed whole; later ones are compared by length and at ${formatSize(SPOT_CHECKS)} or more evenly spaced places.`,
      `A job shorter than ${SHORTEST_SAMPLE_MS} ms is warmed up and then repeated, and a sample is the mean of the repeats. Small jobs therefore run with warm caches and trained branch predictors, on both sides.`,
    ]),
    `After its cold run, a contender gets the most warm rounds below, or the least if it uses up its time, set-up included. It then gets one round less (but at least one) if a run takes over ${LONG_RUN_MS / 1000} s, and none if it is a peer that is over ${CLOSE_PEER_FACTOR}x behind the fastest peer. Without a warm round, the cold run is its figure. The later passes choose their peers by the main one: the fastest, or all that are within ${CLOSE_PEER_FACTOR}x of it.`,
    table(
      ['Pass', 'Size>', 'Warm rounds>', 'Time for a contender>', 'Peers', 'Workloads'],
      Object.entries<Pass>(PASSES).map(([name, { size, rounds, peers, workloads }]) => [
        `\`${name}\``,
        formatSize(size),
        ...(rounds.most > 0
          ? [`${rounds.least} to ${rounds.most}`, `${rounds.patienceMs / 1000} s`]
          : ['none', '']),
        peers,
        workloads,
      ]),
    ),
    '## Measuring it yourself',
    [
      '```sh',
      'make bench                                # the main pass, costs and native rows, printed',
      "make bench ARGS='hash --engine chromium'  # the workloads whose id matches, in one setting",
      "make bench ARGS='--all --publish'         # every pass; writes this page (--minutes sets a time limit)",
      "make bench ARGS='^tree --all --publish'   # one family again; the other rows stay",
      "make bench ARGS='--help'",
      'make demo                                 # the same workloads in your own browser',
      '```',
    ].join('\n'),
    'The workloads are in [bench/workloads/](../bench/workloads/). Node 24 comes from `npm ci --prefix test/tools` or the path in `NODE24`, Chromium from PATH or `CHROMIUM`. The native rows need a C and a C++ compiler.',
  ]);
}
