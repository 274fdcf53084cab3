// Starts the text module, and holds its memory, its exports and its workspace: the static buffers through which
// arguments and results pass. They are usable only after `startEngine`, which must run again after `releaseMemory`.
// That releases the module only while no builder holds memory.
import {
  type TextFunctions,
  WORKSPACE_BYTES_OFFSET,
  WORKSPACE_CELLS_OFFSET,
  WORKSPACE_FAULT_OFFSET,
  WORKSPACE_KEYS_OFFSET,
  WORKSPACE_TAGS_OFFSET,
  WORKSPACE_TAPE_BYTES_OFFSET,
  WORKSPACE_TAPE_OFFSET,
  WORKSPACE_TAPE_UNITS_OFFSET,
  WORKSPACE_TEMP_BUILDER_OFFSET,
  WORKSPACE_UNITS_OFFSET,
} from '../../generated/text.js';
import { TEXT_IMAGE } from '../../generated/text-image.js';
import type { Heap } from '../../module/heap.js';
import { instanceOf } from '../../module/instance.js';

/** The addresses of the workspace's buffers. User code may re-enter, so only the last four may hold data across it. */
interface Workspace {
  /** The arguments of a format, and a tag for the type of each. See format/cells.ts. */
  readonly cells: number;
  readonly tags: number;
  /** Room for `WORKSPACE_UNITS` of UTF-16. */
  readonly units: number;
  /** Room for the UTF-8 of `WORKSPACE_UNITS`. */
  readonly bytes: number;
  /** The temporary builder, which C writes to when the result may become a JS string. */
  readonly tempBuilder: number;
  readonly fault: number;
  /** The tape's items (see rows/tape.ts), their text as UTF-16 and as UTF-8, and the cache of quoted JSON keys. */
  readonly tape: number;
  readonly tapeUnits: number;
  readonly tapeBytes: number;
  readonly keys: number;
}

export let heap: Heap;
export let wasm: TextFunctions;
export let workspace: Workspace;

/** How many appends are filling the tape. User code runs meanwhile, and must not release the module under them. */
export const tapeUsers = { count: 0 };
/** Called before the module is released. Each clears a JS cache of addresses or slots in the module's memory. */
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
    tempBuilder: field(WORKSPACE_TEMP_BUILDER_OFFSET),
    fault: field(WORKSPACE_FAULT_OFFSET),
    tape: field(WORKSPACE_TAPE_OFFSET),
    tapeUnits: field(WORKSPACE_TAPE_UNITS_OFFSET),
    tapeBytes: field(WORKSPACE_TAPE_BYTES_OFFSET),
    keys: field(WORKSPACE_KEYS_OFFSET),
  };
}

function beforeRelease(): boolean {
  if (tapeUsers.count > 0) return false;
  for (const forget of forgetOnRelease) forget();
  (workspace as Workspace | undefined) = undefined;
  return true;
}

/** Frees what a failed call left behind: its staged arguments, and the text in the temporary builder. */
export function abandonCall(): void {
  heap.unstage();
  wasm.purgeBuilder(workspace.tempBuilder);
}

export function outOfMemory(): Error {
  abandonCall();
  return heap.outOfMemory();
}
