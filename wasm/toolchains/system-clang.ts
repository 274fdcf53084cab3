import { type Command, runCommand, runJob } from './process.js';
import { CLANG_LIBRARY_ARGS, type Toolchain } from './toolchain.js';

function command(): Command {
  return {
    program: process.env.CLANG ?? 'clang',
    installHint: 'Install clang, lld and wasi-libc, or name the compiler in CLANG.',
  };
}

/** The clang in `CLANG` or on the path. `WASI_SYSROOT` names its C library where clang does not find it. */
export const systemClang: Toolchain = {
  name: 'clang',
  libraryArgs: CLANG_LIBRARY_ARGS,
  version: () => `${runCommand(command(), ['--version'])} ${process.env.WASI_SYSROOT}`,
  async run(job) {
    const sysroot = process.env.WASI_SYSROOT ? [`--sysroot=${process.env.WASI_SYSROOT}`] : [];
    const driver = job.language === 'c++' ? ['--driver-mode=g++'] : [];
    return runJob(command(), { ...job, args: [...driver, '--target=wasm32-wasi', ...sysroot, ...job.args] });
  },
};
