import { type Lane, type Role, race } from '../bench/race.js';
import { laterTrial } from '../bench/trial.js';

export const ROUNDS = 5;
export const METHOD = `After a warm-up, the sides take turns for ${ROUNDS} rounds each. Times are medians, with the range in brackets.`;

interface Side {
  readonly name: string;
  readonly role: Role;
  run(): unknown;
}

/** Races sides that share their data, and so one worker. The caller compares their results. */
export function raceHere(sides: readonly Side[]): Promise<Lane[]> {
  return race({
    entries: sides.map(({ name, role }) => ({ id: name, size: 0, name, role })),
    rounds: ROUNDS,
    start({ name }) {
      const side = sides.find((each) => each.name === name) as Side;
      const run = (): number => {
        side.run();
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
