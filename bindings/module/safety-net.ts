// Frees what a program forgets to dispose of. A finalizer does that after a full garbage collection. But the engine
// sees only a small object, and not the WebAssembly memory behind it, so it may put that collection off until the
// memory is full. This file therefore prompts one whenever the memory in use has grown by a step.
import {
  type Account,
  memoryLimit,
  passCheckpoint,
  requestAllowance,
  resetCheckpoints,
  totalUsed,
} from './budget.js';
import { LEAST_PROMPT_BYTES, MOST_PROMPT_BYTES, promptCollection } from './prompt-collection.js';

/** Frees the struct at an address. It must not refer to the resource, or that is never collected. */
export type Release = (address: number) => void;

const MIB = 2 ** 20;
/** The step is a multiple of the baseline, within bounds. The long one is used while collections free nothing. */
const SHORT_STEP = { share: 1 / 2, least: 64 * MIB, most: 512 * MIB };
const LONG_STEP = { share: 3, least: 128 * MIB, most: 1024 * MIB };
/** Memory may be full of live objects. Failed calls then prompt a collection no more often than this. */
const FAILURE_PAUSE_MS = 1000;

let registry: FinalizationRegistry<readonly [Release, number]> | undefined;
let watchedCount = 0;
/**
 * The bytes in use from which growth is measured. A prompt raises it, and a finalizer lowers it. So a program that
 * disposes of everything gets a prompt only at a new peak.
 */
let baseline = 0;
/** Newer versions of V8 ignore a buffer that is small beside the memory in use, so it grows until one has an effect. */
let promptBytes = LEAST_PROMPT_BYTES;
/** Whether a collection has followed the last prompt. */
let isAnswered = true;
let hasFreedSincePrompt = false;
/** The `Date.now()` from which `FAILURE_PAUSE_MS` counts. */
let pauseStart = -Infinity;

// What has happened since `review` last ran.
let hasFreed = false;
let hasFailed = false;
let isReviewQueued = false;

/** Calls `release` once `owner` has been collected. */
export function watch(owner: object, release: Release, address: number): void {
  if (typeof FinalizationRegistry !== 'function') return;
  registry ??= new FinalizationRegistry(finalize);
  registry.register(owner, [release, address], owner);
  watchedCount++;
}

export function unwatch(owner: object): void {
  if (registry?.unregister(owner)) watchedCount--;
}

/** Answers a module whose allowance has run out. */
export function mayAllocate(account: Account, moreBytes: number): boolean {
  if (passCheckpoint(account, moreBytes)) queueReview();
  return requestAllowance(account, moreBytes);
}

/** A call has run out of memory. */
export function noteFailure(): void {
  hasFailed = true;
  queueReview();
}

/** Measures the next step from the present use, and not from an earlier peak. */
export function lowerBaseline(): void {
  baseline = Math.min(baseline, totalUsed());
}

function finalize([release, address]: readonly [Release, number]): void {
  release(address);
  isAnswered = true;
  if (address === 0) return;
  watchedCount--;
  hasFreed = hasFreedSincePrompt = true;
  queueReview();
}

/** `review` runs as a microtask, since the code that is running may yet dispose of what it has allocated. */
function queueReview(): void {
  if (isReviewQueued) return;
  Promise.resolve().then(review);
  // This goes last. Were the calls above to overflow the stack, the flag would otherwise stay set for good.
  isReviewQueued = true;
}

/** Prompts a collection if memory has grown by a step, or a call has run out of it. */
function review(): void {
  if (hasFreed) {
    lowerBaseline();
    pauseStart = -Infinity;
  }
  const isDue = totalUsed() > baseline + step() || (hasFailed && !isPaused());
  hasFreed = hasFailed = isReviewQueued = false;
  resetCheckpoints();
  if (isDue && watchedCount > 0) prompt();
}

/** The growth that prompts a collection. It is at most half of what a limit leaves, since collecting takes a while. */
function step(): number {
  const { share, least, most } = isAnswered && !hasFreedSincePrompt ? LONG_STEP : SHORT_STEP;
  const bytes = Math.min(Math.max(share * baseline, least), most);
  return Math.min(bytes, Math.max(memoryLimit() - baseline, 0) / 2);
}

function prompt(): void {
  baseline = Math.max(baseline, totalUsed());
  // This object owns no struct. Its finalizer tells of a collection even if that frees nothing.
  registry?.register({}, [startPause, 0]);
  startPause();
  const bytes = promptBytes * (isAnswered ? 7 / 8 : 4);
  promptBytes = Math.min(Math.max(bytes, LEAST_PROMPT_BYTES), MOST_PROMPT_BYTES);
  isAnswered = hasFreedSincePrompt = false;
  promptCollection(promptBytes);
}

function startPause(): void {
  pauseStart = Date.now();
}

function isPaused(): boolean {
  // The clock may have been set back.
  return Math.abs(Date.now() - pauseStart) < FAILURE_PAUSE_MS;
}
