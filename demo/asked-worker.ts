/** How far a job has come: what it is doing, and the share of that which is done, if it knows. */
export interface Progress {
  readonly doing: string;
  readonly share?: number;
}

export type ReportProgress = (progress: Progress) => void;

type Message<Reply> = { reply: Reply } | { failure: string } | { progress: Progress };

interface OpenRequest<Reply> {
  resolve(reply: Reply): void;
  reject(reason: unknown): void;
  onProgress?: ReportProgress;
}

/** A worker that answers each request with one reply, in order. */
export class AskedWorker<Request, Reply> {
  private readonly worker: Worker;
  private readonly waiting: OpenRequest<Reply>[] = [];
  private endedBy: Error | undefined;

  constructor(worker: Worker) {
    this.worker = worker;
    worker.onmessage = ({ data }: MessageEvent<Message<Reply>>) => {
      if ('progress' in data) this.waiting[0]?.onProgress?.(data.progress);
      else if ('failure' in data) this.waiting.shift()?.reject(new Error(data.failure));
      else this.waiting.shift()?.resolve(data.reply);
    };
    worker.onerror = ({ message }) => this.close(new Error(message || 'The worker could not start'));
  }

  ask(request: Request, onProgress?: ReportProgress): Promise<Reply> {
    if (this.endedBy) return Promise.reject(this.endedBy);
    this.worker.postMessage(request);
    return new Promise((resolve, reject) => this.waiting.push({ resolve, reject, onProgress }));
  }

  /** Stops the worker even in the middle of a job, and frees its memory. Open requests fail with `reason`. */
  close(reason: Error = new DOMException('Cancelled', 'AbortError')): void {
    this.endedBy = reason;
    this.worker.terminate();
    for (const { reject } of this.waiting.splice(0)) reject(reason);
  }
}

/** The worker's side: replies with what `answer` gives, or with its error. */
export function answerWith<Request>(
  answer: (request: Request, report: ReportProgress) => Promise<unknown>,
): void {
  const send = (message: Message<unknown>): void => self.postMessage(message);
  self.onmessage = ({ data }) =>
    answer(data, (progress) => send({ progress })).then(
      (reply) => send({ reply }),
      (error: Error) => send({ failure: error.message }),
    );
}

export function isCancellation(error: unknown): boolean {
  return error instanceof DOMException && error.name === 'AbortError';
}
