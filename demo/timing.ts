import { type Lane, type Role, race } from '../bench/race.js';
import { laterTrial } from '../bench/trial.js';
import type { ReportProgress } from './asked-worker.js';

export const ROUNDS = 5;
export const METHOD = `After a warm-up, the sides take turns for ${ROUNDS} rounds each. Times are medians, with the range in brackets.`;

interface Side {
  readonly name: string;
  readonly role: Role;
  run(): unknown;
}

/** Races sides that share their data, and so one worker. The caller compares their results. */
export function raceHere(sides: readonly Side[], report?: ReportProgress): Promise<Lane[]> {
  return race({
    entries: sides.map(({ name, role }) => ({ id: name, size: 0, name, role })),
    rounds: ROUNDS,
    onTurn: (lanes, running, round) => report?.({ doing: 'Timing', share: shareDone(lanes, running, round) }),
    start({ name }) {
      const side = sides.find((each) => each.name === name) as Side;
      const run = async (): Promise<number> => {
        await side.run();
        return 0;
      };
      return {
        ask: async (request) =>
          typeof request === 'string' ? { timing: await laterTrial({ name, run }, null) } : {},
        close() {},
      };
    },
  });
}

/** How much of a race is over when `running` takes its turn. Round 0 is the warm-up. */
export function shareDone(lanes: readonly Lane[], running: Lane, round: number): number {
  return (round * lanes.length + lanes.indexOf(running) + 1) / ((ROUNDS + 1) * lanes.length + 1);
}
