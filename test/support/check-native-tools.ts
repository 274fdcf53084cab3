// Tries each compiler of the native tests on a tiny program, so that a missing one is named before the build.
import { CC, CXX, SANITIZE } from './native.js';
import { nativeCompiler, STL_TOOLCHAIN } from './native-compile.js';

const files = {
  'main.c': '#include <stdio.h>\nint main(void) { return 0; }\n',
  'main.cpp': '#include <new>\nint main() { delete new int; }\n',
};

const TOOLS = [
  [`a C compiler with sanitizers (${CC}; on Debian, gcc)`, nativeCompiler(CC), [...SANITIZE, 'main.c']],
  [`a C++ compiler with sanitizers (${CXX}; on Debian, g++)`, nativeCompiler(CXX), [...SANITIZE, 'main.cpp']],
  [
    'clang with lld, wasi-libc and libc++ for wasm32 (.ci/run lists the Debian packages), or STL_TOOLCHAIN=yowasp',
    STL_TOOLCHAIN,
    ['-fno-exceptions', 'main.cpp'],
  ],
];

for (const [tool, compiler, args] of TOOLS) {
  await compiler.run({ files, args, language: 'c++' }).catch((error) => {
    console.error(`The native tests need ${tool}.\n${error.message}\n`);
    process.exitCode = 1;
  });
}
