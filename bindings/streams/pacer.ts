// Awaiting promises never lets timers or I/O run, so a stream to a fast consumer must yield to the event loop itself.

/** How long to work between yields. The docs promise 10 ms; half leaves room for a slow row and a coarse clock. */
const TURN_MS = 5;
/** Reading the clock takes a tenth as long as writing a row, so while rows are fast it is read only every few steps. */
const MOST_STEPS_PER_READING = 16;

/** Captured at import, because fake timers that a test installs later would stall every long export. */
const { setImmediate, MessageChannel } = globalThis;

export class Pacer {
  private turnStart: number | undefined = undefined;
  private lastReading = 0;
  private stepsPerReading = 1;
  private stepsLeft = 1;

  /** Whether it is time to yield. Call it before each step of work; it stays true until `yieldToEventLoop`. */
  isTurnOver(): boolean {
    return --this.stepsLeft <= 0 && this.readClock();
  }

  /** Resolves after timers and I/O have had their turn. */
  async yieldToEventLoop(): Promise<void> {
    await new Promise<void>(inLaterTask);
    this.turnStart = undefined;
  }

  private readClock(): boolean {
    const now = Date.now();
    this.turnStart ??= now;
    // The clock may also be set back.
    if (Math.abs(now - this.turnStart) >= TURN_MS) return true;
    const isQuick = now === this.lastReading;
    this.stepsPerReading = isQuick ? Math.min(2 * this.stepsPerReading, MOST_STEPS_PER_READING) : 1;
    this.stepsLeft = this.stepsPerReading;
    this.lastReading = now;
    return false;
  }
}

/**
 * Calls `resume` in a later task. `setImmediate` is preferred because Bun and Deno run messages ahead of timers, and
 * `setTimeout` is the last resort because browsers delay a nested one by 4 ms.
 */
function inLaterTask(resume: () => void): void {
  if (setImmediate) {
    setImmediate(resume);
  } else if (MessageChannel) {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resume();
    };
    port2.postMessage(0);
  } else {
    setTimeout(resume);
  }
}
