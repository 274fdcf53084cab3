/** What every contender of a workload must agree on. */
export type Outcome = string | number | Uint8Array;

/** One way to do a workload's job. Only `run` is timed. */
export interface Contender<Input, State = unknown> {
  readonly name: string;
  /** Marks a peer that most people would write or install. Without any mark, that is the first peer. */
  readonly usual?: true;
  /** It does not load in a browser. */
  readonly nodeOnly?: true;
  /** It loads a package of test/tools, which `npm ci --prefix test/tools` installs. */
  readonly needsTools?: true;
  /** Builds what the job starts from, such as the map that it reads. */
  setUp?(input: Input): State;
  run(input: Input, state: State): Outcome | Promise<Outcome>;
  tearDown?(state: State): void;
}

/** The least ratios that we aim for on Node 26. Only the terminal shows them. */
export interface Targets {
  /** Beside the best peer. */
  readonly target?: number;
  readonly usualTarget?: number;
}

export interface Workload<Input = unknown> extends Targets {
  /** Short and stable, as `hash-insert`. The filter matches it. */
  readonly id: string;
  readonly title: string;
  /** What to use where we lose. */
  readonly advice?: string;
  /** The size that the row is measured at. The default is a million. */
  readonly size?: number;
  /** The largest size that the job can have, as when its result would pass the engine's longest string. */
  readonly maxSize?: number;
  /** The job leaves its state as it was, so one `setUp` serves every run. */
  readonly readOnly?: true;
  /** The data for `size` operations. `random` gives the same numbers from 0 to 1 in every process. */
  prepare(size: number, random: () => number): Input;
  readonly ours: Contender<Input>;
  readonly peers: readonly Contender<Input>[];
}

export const DEFAULT_SIZE = 1e6;

/** Infers `Input` for the contenders. */
export function workload<Input>(definition: Workload<Input>): Workload {
  return definition;
}

/** Infers `State` from `setUp`. */
export function contender<Input, State>(definition: Contender<Input, State>): Contender<Input> {
  return definition;
}

/** Ours first, then the peers. */
export function contendersOf({ ours, peers }: Workload): Contender<unknown>[] {
  return [ours, ...peers];
}
