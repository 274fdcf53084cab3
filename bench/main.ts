import { measureCosts } from './costs/measure.js';
import { measureNative } from './native/measure.js';
import { HELP, type Options, parseOptions } from './options.js';
import { deadlineOf, planPass } from './plan.js';
import { publish } from './report/publish.js';
import { print, reportingFailure } from './report/terminal.js';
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

async function measure(options: Options, results: Results): Promise<void> {
  const { passes, onlyMissing } = options;
  const lacks = (kind: 'cost' | 'native'): boolean => !onlyMissing || results.ofKind(kind).length === 0;
  if (options.costs && lacks('cost')) await reportingFailure(() => measureCosts(results));
  if (options.native && lacks('native')) await reportingFailure(() => measureNative(results));
  for (const [index, pass] of passes.entries()) {
    const deadlineMs = deadlineOf(passes.slice(index), performance.now(), options.timeLimitMs);
    await reportingFailure(() => runPass(pass, planPass(pass, options, results), deadlineMs, results));
  }
}

await reportingFailure(() => main(parseOptions(process.argv.slice(2))));
