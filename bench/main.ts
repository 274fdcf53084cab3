import { HELP, type Options, parseOptions } from './options.js';
import { publish } from './report/publish.js';
import { print, printFailure } from './report/terminal.js';
import { Results } from './results.js';
import { runPass } from './run-pass.js';

async function main(options: Options): Promise<void> {
  if (options.action === 'help') return print(HELP);
  if (options.action === 'list') {
    return print(options.workloads.map(({ id, title }) => `${id.padEnd(28)} ${title}`).join('\n'));
  }
  const results = new Results(options.resultsFile);
  if (options.action === 'measure') await measure(options, results);
  if (options.publishTo) publish(results, options.publishTo);
}

async function measure({ workloads, passes, onlyMissing }: Options, results: Results): Promise<void> {
  for (const pass of passes) {
    const due = workloads.filter(
      ({ id, maxSize = Infinity }) => pass.size <= maxSize && !(onlyMissing && results.race(id, pass)),
    );
    await reportingFailure(() => runPass(pass, due, results));
  }
}

/** A missing engine or compiler fails the command, but only after the rest is measured. */
async function reportingFailure(step: () => unknown): Promise<void> {
  try {
    await step();
  } catch (error) {
    printFailure((error as Error).message);
  }
}

await reportingFailure(() => main(parseOptions(process.argv.slice(2))));
