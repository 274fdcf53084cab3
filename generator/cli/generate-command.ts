import { generate } from '../output/generate.js';
import { cureForJsType } from '../types/element.js';
import { loadConfig } from './load-config.js';
import type { Command } from './run.js';
import { sourcesOf, writeOutput } from './write-output.js';

export const generateCommand: Command = {
  name: 'generate',
  summary: 'Write the C header and sources.',
  async run(config, out) {
    const module = await loadConfig(config);
    // Only a warning, because the user's C may define a type of that name.
    for (const { kind, name } of module.types) {
      const cure = kind === 'scalar' && cureForJsType(name);
      if (cure) console.error(`${config}: warning: C has no type "${name}" unless you define it. ${cure}.`);
    }
    writeOutput(out, generate(module), sourcesOf(module.name));
  },
};
