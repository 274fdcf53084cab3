// docs/benchmarks.json
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { cpus, machine, totalmem, type } from 'node:os';
import { dirname } from 'node:path';
import type { EngineName } from './engines/index.js';
import type { Lane } from './race.js';

export type Setting = EngineName | 'cold';

export interface RowResult {
  readonly size: number;
  /** Each has ours first. */
  readonly races: Partial<Record<Setting, readonly Lane[]>>;
}

export interface NativeResult {
  readonly title: string;
  readonly lanes: readonly Lane[];
}

export interface Cost {
  readonly title: string;
  readonly unit: string;
  readonly value: number;
  /** For memory: the figure with all the wasm memory that was taken from the system. */
  readonly reserved?: number;
  readonly peers?: readonly { readonly name: string; readonly value: number }[];
}

export interface Results {
  readonly machine: string;
  readonly date: string;
  readonly versions: Partial<Record<EngineName | 'compiler', string>>;
  /** By workload id. */
  readonly rows: Record<string, RowResult>;
  costs: readonly Cost[];
  native: readonly NativeResult[];
}

export function emptyResults(): Results {
  const cores = cpus();
  const memory = Math.round(totalmem() / 2 ** 30);
  return {
    machine: `${cores[0]?.model.trim()}, ${cores.length} cores, ${memory} GiB, ${type()} ${machine()}`,
    date: new Date().toISOString().slice(0, 10),
    versions: {},
    rows: {},
    costs: [],
    native: [],
  };
}

export function readResults(path: string): Results {
  try {
    const results = JSON.parse(readFileSync(path, 'utf8'));
    if (Object.keys(emptyResults()).every((key) => results?.[key])) return results;
    throw new Error('it has another layout');
  } catch (cause) {
    const reason = (cause as Error).message;
    throw new Error(`${path} holds no results (${reason}): publish once without a filter`);
  }
}

/** An interrupted write leaves the old file whole. */
export function writeResults(path: string, results: Results): void {
  const shorten = (_: string, value: unknown): unknown =>
    typeof value === 'number' && !Number.isInteger(value) ? Number(value.toPrecision(5)) : value;
  // One line for each lane or cost keeps diffs readable.
  const text = JSON.stringify(results, shorten).replace(/\{"(?:name|title)":|"[\w-]+":\{"size":/g, '\n$&');
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(`${path}.new`, `${text}\n`);
  renameSync(`${path}.new`, path);
}
