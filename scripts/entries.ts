/** The source of each entry point. Each also has a block in `exports` of package.json. */
export const ENTRIES: Readonly<Record<string, string>> = {
  index: 'bindings/index.ts',
  streams: 'bindings/streams/index.ts',
  runtime: 'bindings/own-types/index.ts',
  emscripten: 'bindings/emscripten/index.ts',
  generator: 'generator/index.ts',
};
