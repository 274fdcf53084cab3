/** One run of a compiler. Paths in `args` are keys of `files`; the result is the file `output.wasm`. */
export interface Job {
  readonly files: Readonly<Record<string, string | Uint8Array>>;
  readonly args: readonly string[];
  readonly language?: 'c' | 'c++';
}

export const OUTPUT_NAME = 'output.wasm';

export interface Toolchain {
  readonly name: string;
  /** Changes whenever the same job could give other bytes. */
  version(): string;
  /** Arguments that link a module with no entry point, on our allocator, with a memory that can grow. */
  readonly libraryArgs: readonly string[];
  run(job: Job): Promise<Uint8Array>;
}

/** A compiler is missing, or it refused the code. The message holds its own words. */
export class BuildError extends Error {
  override readonly name = 'BuildError';
}

export const STACK_BYTES = 256 * 1024;

/** One page short of 4 GiB, so that every size fits 32 bits. */
export const MAX_MEMORY_BYTES = 65535 * 65536;

export const CLANG_LIBRARY_ARGS: readonly string[] = [
  '-mexec-model=reactor',
  '-Wl,--strip-debug',
  // With the stack first, an overflow traps instead of overwriting data.
  `-Wl,--stack-first,-z,stack-size=${STACK_BYTES},--max-memory=${MAX_MEMORY_BYTES}`,
];
