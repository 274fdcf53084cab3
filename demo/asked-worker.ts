/** A worker that answers each message with one of its own, in order. */
export class AskedWorker<Request, Reply> {
  private readonly worker: Worker;
  private readonly waiting: { resolve(reply: Reply): void; reject(reason: unknown): void }[] = [];
  private endedBy: Error | undefined;

  constructor(worker: Worker) {
    this.worker = worker;
    worker.onmessage = ({ data }) =>
      this.waiting.shift()?.[data instanceof Error ? 'reject' : 'resolve'](data);
    worker.onerror = ({ message }) => this.close(new Error(message || 'The worker could not start'));
  }

  ask(request: Request): Promise<Reply> {
    if (this.endedBy) return Promise.reject(this.endedBy);
    this.worker.postMessage(request);
    return new Promise((resolve, reject) => this.waiting.push({ resolve, reject }));
  }

  /** Stops the worker even in the middle of a job, and frees its memory. Open requests fail with `reason`. */
  close(reason: Error = new DOMException('Cancelled', 'AbortError')): void {
    this.endedBy = reason;
    this.worker.terminate();
    for (const { reject } of this.waiting.splice(0)) reject(reason);
  }
}

/** The worker's side: replies with what `answer` gives, or with its error. */
export function answerWith<Request>(answer: (request: Request) => Promise<unknown>): void {
  self.onmessage = async ({ data }) => {
    self.postMessage(await answer(data).catch((error: Error) => new Error(error.message)));
  };
}

export function isCancellation(error: unknown): boolean {
  return error instanceof DOMException && error.name === 'AbortError';
}
