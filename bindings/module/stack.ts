/** 64 KiB. V8 needs 40 KiB of stack to compile a function, and compiles again one that has long not been called. */
const STACK_PROBE_WORDS = 8192;

/**
 * Throws the engine's own error unless the stack has plenty of room. Call it before a regular expression with more
 * than one term, or do without one: if V8 runs out of stack while compiling it, the process ends.
 */
export function checkStack(): void {
  Reflect.apply(() => {}, undefined, new Array(STACK_PROBE_WORDS));
}
