import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { cpus, machine, totalmem, type } from 'node:os';
import { dirname } from 'node:path';
import type { Setting } from './passes.js';
import type { Lane } from './race.js';

export interface RaceResult extends Setting {
  readonly kind: 'race';
  readonly id: string;
  readonly version: string;
  /** Ours first. */
  readonly lanes: readonly Lane[];
}

export interface NativeResult {
  readonly kind: 'native';
  readonly id: string;
  readonly title: string;
  readonly target: number;
  readonly version: string;
  readonly lanes: readonly Lane[];
}

export interface CostResult {
  readonly kind: 'cost';
  readonly id: string;
  readonly title: string;
  readonly unit: string;
  readonly value: number;
  /** The most that we aim for. */
  readonly target?: number;
  readonly note?: string;
  readonly peers?: readonly { readonly name: string; readonly value: number }[];
}

export type Result = RaceResult | NativeResult | CostResult;
export type Stored<R = Result> = R & { readonly machine: string; readonly date: string };

/** Measurements. A new one replaces the old one of its row and setting, so partial runs add up. */
export class Results {
  private readonly byKey = new Map<string, Stored>();
  private readonly path: string | undefined;

  /** With a `path`, starts from that file and saves to it after every measurement. */
  constructor(path?: string) {
    this.path = path;
    if (path && existsSync(path)) for (const stored of read(path)) this.byKey.set(keyOf(stored), stored);
  }

  add(result: Result): void {
    this.byKey.set(keyOf(result), { ...result, machine: describeMachine(), date: today() });
    if (this.path) write(this.path, this.all());
  }

  all(): Stored[] {
    return [...this.byKey.values()];
  }

  ofKind<Kind extends Result['kind']>(kind: Kind): Stored<Extract<Result, { kind: Kind }>>[] {
    return this.all().filter(
      (stored): stored is Stored<Extract<Result, { kind: Kind }>> => stored.kind === kind,
    );
  }

  race(id: string, setting: Setting): RaceResult | undefined {
    return this.byKey.get(raceKey(id, setting)) as RaceResult | undefined;
  }
}

function keyOf(result: Result): string {
  return result.kind === 'race' ? raceKey(result.id, result) : `${result.kind} ${result.id}`;
}

function raceKey(id: string, { engine, size, mixed }: Setting): string {
  return `race ${id} ${engine} ${size} ${mixed}`;
}

function read(path: string): Stored[] {
  let stored: unknown;
  try {
    stored = JSON.parse(readFileSync(path, 'utf8'));
  } catch (cause) {
    throw new Error(`${path} cannot be read as JSON: ${(cause as Error).message}`);
  }
  if (Array.isArray(stored) && stored.every((item) => item?.kind && item.id && item.machine)) return stored;
  throw new Error(`${path} holds something other than benchmark results`);
}

/** One result a line, for readable diffs. An interrupted write leaves the old file whole. */
function write(path: string, results: readonly Stored[]): void {
  const shorten = (_: string, value: unknown): unknown =>
    typeof value === 'number' && !Number.isInteger(value) ? Number(value.toPrecision(5)) : value;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(
    `${path}.new`,
    `[\n${results.map((result) => JSON.stringify(result, shorten)).join(',\n')}\n]\n`,
  );
  renameSync(`${path}.new`, path);
}

function describeMachine(): string {
  const cores = cpus();
  const memory = Math.round(totalmem() / 2 ** 30);
  return `${cores[0]?.model.trim()}, ${cores.length} cores, ${memory} GiB, ${type()} ${machine()}`;
}

function today(): string {
  return new Date().toISOString().slice(0, 10);
}
