import { generate } from '../output/generate.js';
import { loadConfig } from './load-config.js';
import type { Command } from './run.js';
import { sourcesOf, writeOutput } from './write-output.js';

export const generateCommand: Command = {
  name: 'generate',
  summary: 'Write the C header and sources.',
  async run(config, out) {
    const module = await loadConfig(config);
    writeOutput(out, generate(module), sourcesOf(module.name));
  },
};
