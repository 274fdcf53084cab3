import { answerWith } from '../asked-worker.js';
import { responder } from './respond.js';

answerWith(responder());
