#!/usr/bin/env node
import { createRequire } from 'node:module';
import { generateCommand } from '../../generator/cli/generate-command.js';
import { runCli } from '../../generator/cli/run.js';
import { buildCommand } from './build-command.js';
import { emscriptenCommand } from './emscripten-command.js';

// The path also holds for the bundle, dist/esm/cli.js, which is two folders deep as this file is.
const { version } = createRequire(import.meta.url)('../../package.json');

process.exitCode = await runCli(
  [generateCommand, buildCommand, emscriptenCommand],
  version,
  process.argv.slice(2),
);
