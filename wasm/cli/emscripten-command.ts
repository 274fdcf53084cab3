import { loadConfig } from '../../generator/cli/load-config.js';
import type { Command } from '../../generator/cli/run.js';
import { sourcesOf, writeOutput } from '../../generator/cli/write-output.js';
import { generateWithGlue } from '../compile.js';
import { attachableDeclarations } from '../own-types/declaration-file.js';
import { ownPlan } from '../own-types/glue.js';
import { jsModuleOf } from '../own-types/js-module.js';
import { attachableFile, tableText } from '../own-types/table-file.js';
import { withMjsTwins } from './mjs-twins.js';

export const emscriptenCommand: Command = {
  name: 'emscripten',
  summary: 'Write the C to link into your Emscripten program, and the table for attach().',
  async run(config, out) {
    const module = await loadConfig(config);
    const js = jsModuleOf(module);
    const table = tableText(js);
    const files = [
      ...generateWithGlue(module, ownPlan(js, table.fingerprint)),
      { name: `${module.name}_table.js`, content: attachableFile(js, table) },
      { name: `${module.name}_table.d.ts`, content: attachableDeclarations(js) },
    ];
    writeOutput(out, withMjsTwins(out, files), sourcesOf(module.name));
  },
};
