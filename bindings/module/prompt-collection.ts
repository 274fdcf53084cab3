/** V8 starts a full collection once the memory outside its heap has grown by 64 MiB. */
export const LEAST_PROMPT_BYTES: number = 65 * 2 ** 20;
/** At 2 GiB of such memory, V8 stops the program and collects at once, so a larger buffer gains nothing. */
export const MOST_PROMPT_BYTES: number = 32 * LEAST_PROMPT_BYTES;

/**
 * JavaScript has no call that collects garbage, but engines react to a large new buffer. One that is never touched
 * costs only address space.
 */
export function promptCollection(bytes = LEAST_PROMPT_BYTES): void {
  try {
    new ArrayBuffer(bytes);
  } catch {
    // An engine collects before it refuses.
  }
}
