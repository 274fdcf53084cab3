// Puts the program's heap in a resizable buffer, as newer releases of Emscripten can.
const { instantiate } = WebAssembly;

WebAssembly.instantiate = async (...args) => {
  const result = await instantiate(...args);
  const { exports } = result.instance ?? result;
  Object.values(exports)
    .find((value) => value instanceof WebAssembly.Memory)
    .toResizableBuffer();
  return result;
};
