const LINE_FEED = 10;

/** The UTF-8 that has arrived and is not yet read: what is left of earlier chunks, and then the latest one. */
export class Input {
  /** Whether no more will come. The last line then has a line end. */
  hasEnded = false;
  private buffer = new Uint8Array(0);
  /** What is unread of earlier chunks, within `buffer`. */
  private start = 0;
  private end = 0;
  /** The caller's own bytes. Only what is still unread at `keepRest` is copied. */
  private chunk: Uint8Array = this.buffer;
  private lastByte = LINE_FEED;

  get length(): number {
    return this.end - this.start + this.chunk.length;
  }

  add(chunk: Uint8Array): void {
    this.keepRest();
    this.chunk = chunk;
    if (chunk.length > 0) this.lastByte = chunk[chunk.length - 1];
  }

  finish(): void {
    if (this.lastByte !== LINE_FEED) this.add(Uint8Array.of(LINE_FEED));
    this.hasEnded = true;
  }

  /** Call it before the source's next step, which may overwrite its chunk. */
  keepRest(): void {
    const { chunk, length } = this;
    if (chunk.length === 0) return;
    if (this.end + chunk.length > this.buffer.length) {
      const kept = this.buffer.subarray(this.start, this.end);
      if (2 * length > this.buffer.length) this.buffer = new Uint8Array(2 * length);
      this.buffer.set(kept);
      this.start = 0;
      this.end = kept.length;
    }
    this.buffer.set(chunk, this.end);
    this.end += chunk.length;
    this.chunk = chunk.subarray(0, 0);
  }

  /** Copies `size` bytes, from `from` bytes past the first unread one. */
  copy(from: number, size: number, target: Uint8Array, address: number): void {
    const kept = this.end - this.start;
    const fromKept = Math.max(Math.min(kept - from, size), 0);
    if (fromKept > 0)
      target.set(this.buffer.subarray(this.start + from, this.start + from + fromKept), address);
    if (size > fromKept)
      target.set(this.chunk.subarray(from + fromKept - kept, from + size - kept), address + fromKept);
  }

  consume(size: number): void {
    const fromKept = Math.min(this.end - this.start, size);
    this.start += fromKept;
    if (size > fromKept) this.chunk = this.chunk.subarray(size - fromKept);
  }
}
