// Import this before compiling with the default clang, which is 70 MB of WebAssembly. V8 would spend more time on
// optimising its functions than they then save, so this has it optimise only the hottest.
import { setFlagsFromString } from 'node:v8';

setFlagsFromString('--wasm-tiering-budget=300000000');
