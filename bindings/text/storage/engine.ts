// The text module. Everything here is undefined until `startEngine` has run, and again once the user's code has
// called `releaseMemory`, which it can only while no builder holds memory.
import {
  type TextFunctions,
  WORKSPACE_BYTES_OFFSET,
  WORKSPACE_CELLS_OFFSET,
  WORKSPACE_FAULT_OFFSET,
  WORKSPACE_KEYS_OFFSET,
  WORKSPACE_SPARE_OFFSET,
  WORKSPACE_TAGS_OFFSET,
  WORKSPACE_TAPE_OFFSET,
  WORKSPACE_TAPE_TEXT_OFFSET,
  WORKSPACE_UNITS_OFFSET,
} from '../../generated/text.js';
import { TEXT_IMAGE } from '../../generated/text-image.js';
import type { Heap } from '../../module/heap.js';
import { instanceOf } from '../../module/instance.js';

/** The addresses of the module's static areas. Only the tape's may be in use while the user's code runs. */
interface Workspace {
  /** The arguments of a format, and what each one is. */
  readonly cells: number;
  readonly tags: number;
  /** Room for `WORKSPACE_UNITS` of UTF-16. */
  readonly units: number;
  /** Room for the UTF-8 of `WORKSPACE_UNITS`. */
  readonly bytes: number;
  /** A builder for results that become JS strings. */
  readonly spare: number;
  readonly fault: number;
  /** The values of CSV, JSON or HTML, their text, and the keys of JSON. */
  readonly tape: number;
  readonly tapeText: number;
  readonly keys: number;
}

export let heap: Heap;
export let wasm: TextFunctions;
export let workspace: Workspace;

/** How many appends are listing values on the tape. They run the user's code meanwhile, and may hold no memory. */
export const tapeUsers = { count: 0 };
/** Each empties a cache of what the module's static areas hold. */
export const forgetOnRelease = /* @__PURE__ */ new Set<() => void>();

export function startEngine(): void {
  if (workspace === undefined) instantiate();
}

function instantiate(): void {
  const instance = instanceOf(TEXT_IMAGE, beforeRelease);
  heap = instance.heap;
  wasm = instance.exportsOf<TextFunctions>('call_');
  const record = wasm.prepareWorkspace();
  const field = (offset: number): number => heap.i32[(record + offset) >>> 2];
  workspace = {
    cells: field(WORKSPACE_CELLS_OFFSET),
    tags: field(WORKSPACE_TAGS_OFFSET),
    units: field(WORKSPACE_UNITS_OFFSET),
    bytes: field(WORKSPACE_BYTES_OFFSET),
    spare: field(WORKSPACE_SPARE_OFFSET),
    fault: field(WORKSPACE_FAULT_OFFSET),
    tape: field(WORKSPACE_TAPE_OFFSET),
    tapeText: field(WORKSPACE_TAPE_TEXT_OFFSET),
    keys: field(WORKSPACE_KEYS_OFFSET),
  };
}

function beforeRelease(): boolean {
  if (tapeUsers.count > 0) return false;
  for (const forget of forgetOnRelease) forget();
  (workspace as Workspace | undefined) = undefined;
  return true;
}

/** Frees what a failed call had borrowed. */
export function abandonCall(): void {
  heap.unstage();
  wasm.purgeBuilder(workspace.spare);
}

export function outOfMemory(): Error {
  abandonCall();
  return heap.outOfMemory();
}
