// Only the native rows. Arguments filter them.
import { reportingFailure } from '../report/terminal.js';
import { Results } from '../results.js';
import { measureNative } from './measure.js';

await reportingFailure(() => measureNative(new Results(), new RegExp(process.argv.slice(2).join('|'))));
