import { startGenerator } from './generator/view.js';
import { startRace } from './race/view.js';
import { startWords } from './words/view.js';

startRace();
startWords();
startGenerator();
