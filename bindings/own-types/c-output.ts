import type { SystemCalls } from '../module/instance.js';
import { decodeUtf8 } from './unicode.js';

const STDOUT = 1;
const STDERR = 2;
const BAD_DESCRIPTOR = 8;
const CHARACTER_DEVICE = 2;
const FDSTAT_BYTES = 24;
const NEWLINE = 10;

/** Carries what C prints to the console. It waits for `flush`, so that no user code runs during a C call. */
export class COutput {
  private readonly unfinished: number[][] = [[], [], []];
  private readonly lines: (readonly [descriptor: number, text: string])[] = [];

  /** The part of WASI that makes stdout and stderr terminals, with no files and no environment. */
  systemCalls(memory: () => ArrayBuffer): SystemCalls {
    const isOutput = (descriptor: number): boolean => descriptor === STDOUT || descriptor === STDERR;
    return {
      fd_write: (descriptor, vectors, count, writtenAt) => {
        if (!isOutput(descriptor)) return BAD_DESCRIPTOR;
        const words = new Uint32Array(memory(), vectors >>> 0, 2 * count);
        let written = 0;
        for (let i = 0; i < words.length; i += 2) {
          this.write(descriptor, new Uint8Array(memory(), words[i], words[i + 1]));
          written += words[i + 1];
        }
        new Uint32Array(memory())[writtenAt >>> 2] = written;
        return 0;
      },
      fd_fdstat_get(descriptor, at) {
        if (!isOutput(descriptor)) return BAD_DESCRIPTOR;
        new Uint8Array(memory(), at >>> 0, FDSTAT_BYTES).fill(0)[0] = CHARACTER_DEVICE;
        return 0;
      },
      fd_prestat_get: () => BAD_DESCRIPTOR,
      environ_sizes_get(countAt, bytesAt) {
        for (const at of [countAt, bytesAt]) new Uint32Array(memory())[at >>> 2] = 0;
        return 0;
      },
    };
  }

  flush(): void {
    if (this.lines.length === 0) return;
    for (const [descriptor, text] of this.lines.splice(0))
      console[descriptor === STDOUT ? 'log' : 'error'](text);
  }

  private write(descriptor: number, bytes: Uint8Array): void {
    const line = this.unfinished[descriptor];
    for (const byte of bytes) {
      if (byte !== NEWLINE) {
        line.push(byte);
        continue;
      }
      const text = decodeUtf8(line, 0, line.length) ?? line.map((code) => String.fromCharCode(code)).join('');
      this.lines.push([descriptor, text]);
      line.length = 0;
    }
  }
}
