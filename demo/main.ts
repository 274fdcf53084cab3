import { codeBlock } from './code-block.js';
import { byId } from './dom.js';
import { startExport } from './export/view.js';
import { acceptDrops } from './files.js';
import firstUse from './first-use.ts?raw';
import { startGenerator } from './generator/view.js';
import { startGroup } from './group/view.js';
import { startRace } from './race/view.js';
import { startWords } from './words/view.js';

byId('first-use').append(codeBlock('A CSV in, sums by city, and a CSV out', firstUse));
startGroup();
startExport();
startRace();
startWords();
startGenerator();
acceptDrops();
