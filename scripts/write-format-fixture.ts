// Freezes a module in the format that `build` writes now. Never run this for a format that has been released.
import { gzipSync } from 'node:zlib';
import { buildFiles } from '../wasm/cli/build-command.js';
import { projectPath, writeIfChanged } from './files.js';

const options = { toolchain: process.env.TOOLCHAIN || undefined };
const files = await buildFiles(projectPath('test/fixtures/frozen.config.ts'), options, console.error);
const source = String(files.find(({ name }) => name === 'frozen.js')?.content);
const format = /format: (\d+)/.exec(source)?.[1];
writeIfChanged(projectPath(`test/fixtures/format-${format}/frozen.js.gz`), gzipSync(source, { level: 9 }));
