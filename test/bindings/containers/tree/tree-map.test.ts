import { TreeMap } from 'wasm-collections';
import { expectNoLeaks } from '../../../support/leaks.js';
import { describeMap } from '../keyed/map-suite.js';

expectNoLeaks();
describeMap(TreeMap);
