/** V8 starts a full collection once the memory outside its heap has grown by 64 MiB. */
const PRESSURE_BYTES = 65 * 2 ** 20;
/** At 2 GiB, half of its largest default heap, V8 stops the program and collects at once. */
const MOST_DOUBLINGS = 5;

/**
 * JavaScript has no call that collects garbage, but engines react to a large new buffer. One that is never touched
 * costs only address space. Each step of `urgency` doubles it.
 */
export function promptCollection(urgency = 0): void {
  try {
    new ArrayBuffer(PRESSURE_BYTES * 2 ** Math.min(urgency, MOST_DOUBLINGS));
  } catch {
    // An engine collects before it refuses.
  }
}
