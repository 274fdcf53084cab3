import { expectNoLeaks } from '../../support/leaks.js';
import { SUBJECTS } from './subjects.js';
import { describeAsObjects } from './suite.js';

expectNoLeaks();
describeAsObjects(SUBJECTS);
