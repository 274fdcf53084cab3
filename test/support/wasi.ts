/** Runs a WASI program that only prints. Returns the output, and throws with it unless the program exits with 0. */
export function runWasi(bytes) {
  const chunks = [];
  const calls = {
    fd_write(_fd, vectors, count, writtenAt) {
      const view = new DataView(memory.buffer);
      let written = 0;
      for (let at = vectors; at < vectors + 8 * count; at += 8) {
        const start = view.getUint32(at, true);
        const length = view.getUint32(at + 4, true);
        chunks.push(Buffer.from(memory.buffer.slice(start, start + length)));
        written += length;
      }
      view.setUint32(writtenAt, written, true);
      return 0;
    },
    environ_sizes_get(countAt, bytesAt) {
      for (const at of [countAt, bytesAt]) new DataView(memory.buffer).setUint32(at, 0, true);
      return 0;
    },
    proc_exit(code) {
      throw new Error(`exit code ${code}`);
    },
  };
  const badDescriptor = () => 8;
  const imports = {
    wasi_snapshot_preview1: new Proxy(calls, { get: (known, name) => known[name] ?? badDescriptor }),
  };
  const { memory, _start } = new WebAssembly.Instance(new WebAssembly.Module(bytes), imports).exports;
  try {
    _start();
  } catch (error) {
    throw new Error(`${error.message}\n${Buffer.concat(chunks)}`);
  }
  return Buffer.concat(chunks).toString();
}
