import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Tree } from '@yowasp/clang';
import { BuildError, CLANG_LIBRARY_ARGS, type Job, OUTPUT_NAME, type Toolchain } from './toolchain.js';

const PACKAGE = '@yowasp/clang';

/** Looks beside this package first, then in the user's project, where a global or linked install finds it. */
function locate(): string {
  for (const from of [import.meta.url, join(process.cwd(), 'index.js')]) {
    try {
      return createRequire(from).resolve(PACKAGE);
    } catch {
      // Try the next place.
    }
  }
  throw new BuildError(
    `Compiling needs ${PACKAGE}. Install it with: npm install --save-dev ${PACKAGE}@21.1.4-3`,
  );
}

function toTree(files: Job['files']): Tree {
  const root: Tree = {};
  for (const [path, content] of Object.entries(files)) {
    const parts = path.split('/');
    let folder = root;
    for (const part of parts.slice(0, -1)) {
      folder[part] ??= {};
      folder = folder[part] as Tree;
    }
    folder[parts[parts.length - 1]] = content;
  }
  return root;
}

/** Clang and lld as an npm package: the same bytes on every machine. */
export const yowasp: Toolchain = {
  name: 'yowasp',
  libraryArgs: CLANG_LIBRARY_ARGS,
  version: () => JSON.parse(readFileSync(join(dirname(locate()), '../package.json'), 'utf8')).version,
  async run({ files, args, language }) {
    const { commands, runLLVM }: typeof import('@yowasp/clang') = await import(pathToFileURL(locate()).href);
    // Loads the compiler. Left to `clang`, that would print its progress whatever the options say.
    await runLLVM(undefined, {}, { fetchProgress: () => {} });
    const chunks: Uint8Array[] = [];
    const collect = (bytes: Uint8Array | null): void => void (bytes && chunks.push(bytes.slice()));
    try {
      const output = await commands[language === 'c++' ? 'clang++' : 'clang'](
        [...args, '-o', OUTPUT_NAME],
        toTree(files),
        {
          stdout: collect,
          stderr: collect,
          decodeASCII: false,
          fetchProgress: () => {},
        },
      );
      return output?.[OUTPUT_NAME] as Uint8Array;
    } catch (error) {
      throw new BuildError(`clang failed:\n${Buffer.concat(chunks).toString().trimEnd() || error}`);
    }
  },
};
