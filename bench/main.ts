import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { measureCosts } from './costs/measure.js';
import type { Engine } from './engines/engine.js';
import { ENGINES, type EngineName } from './engines/index.js';
import { installedNode } from './engines/node.js';
import { measureRow } from './measure-row.js';
import { buildNative, measureNative } from './native/measure.js';
import { HELP, type Options, parseOptions } from './options.js';
import { benchmarkPage } from './report/page.js';
import { print, reportingFailure } from './report/terminal.js';
import { emptyResults, type Results, readResults, writeResults } from './results.js';
import { PUBLISHED } from './workloads/index.js';

async function main(options: Options): Promise<void> {
  const { action, folder } = options;
  if (action === 'help') return print(HELP);
  if (action === 'list') {
    return print(options.workloads.map(({ id, title }) => `${id.padEnd(24)} ${title}`).join('\n'));
  }
  if (action === 'measure') return measure(options, emptyResults(), () => {});
  const [data, page] = ['json', 'md'].map((extension) => join(folder, `benchmarks.${extension}`));
  if (action === 'publish') {
    const results = options.filtered ? readResults(data) : emptyResults();
    if (results.machine !== emptyResults().machine) {
      throw new Error(`${data} is from another machine (${results.machine}): publish without a filter`);
    }
    await measure(options, results, () => writeResults(data, results));
  }
  writeFileSync(page, benchmarkPage(PUBLISHED, readResults(data)));
  print(`Wrote ${page} after ${Math.round(process.uptime())} s`);
}

/** A missing engine stops the command at once. Any later failure is reported, and the rest is still measured. */
async function measure(options: Options, results: Results, save: () => void): Promise<void> {
  const step = (label: string, action: () => unknown): Promise<void> =>
    reportingFailure(async () => {
      await action();
      save();
    }, `${label}: `);
  const engines = new Map<EngineName, Engine>();
  try {
    for (const name of options.workloads.length > 0 ? new Set(options.engines) : []) {
      const engine = await ENGINES[name](options.otherBuild);
      engines.set(name, engine);
      results.versions[name] = engine.version;
      print(`${name} is ${engine.version}`);
    }
    if (options.native) {
      await step('native', () => {
        results.versions.compiler = buildNative();
        results.native = measureNative(options.rounds);
      });
    }
    if (options.costs) {
      await step('costs', async () => {
        results.costs = await measureCosts(
          options.engines[0] === 'node26' ? installedNode(26) : process.execPath,
        );
      });
    }
    for (const workload of options.workloads) {
      await step(workload.id, async () => {
        results.rows[workload.id] = await measureRow(workload, engines, options);
      });
    }
  } finally {
    for (const engine of engines.values()) await engine.close?.();
  }
}

await reportingFailure(() => main(parseOptions(process.argv.slice(2))));
