import { answerWith } from '../asked-worker.js';
import { carryOut } from './jobs.js';

answerWith(carryOut);
