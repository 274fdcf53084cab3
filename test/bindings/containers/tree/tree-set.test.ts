import { TreeSet } from 'wasm-collections';
import { expectNoLeaks } from '../../../support/leaks.js';
import { describeSet } from '../keyed/set-suite.js';

expectNoLeaks();
describeSet(TreeSet);
