// Promises alone never let the event loop run, so a stream to a fast consumer has to make way by itself.

/** Half of the 10 ms that the manual promises, which leaves room for a slow row and a coarse clock. */
const TURN_MS = 5;
/** Reading the clock costs a tenth of a row, so quick rows share one reading. */
const MOST_STEPS_PER_READING = 16;

/** Taken at once, because a test that installs fake timers later would stop every long export. */
const { setImmediate, MessageChannel } = globalThis;

export class Pacer {
  private turnStart: number | undefined = undefined;
  private lastReading = 0;
  private stepsPerReading = 1;
  private stepsLeft = 1;

  /** Call it before each step of work. Once true, it stays so until `yieldToEventLoop`. */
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

/** Browsers delay a nested `setTimeout` by 4 ms. Bun and Deno let messages go before timers. */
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
