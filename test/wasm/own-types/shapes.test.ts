// The parts share one module, because compiling it takes most of the time.
import { join } from 'node:path';
import { test } from 'vitest';
import { expectNoLeaks } from '../../support/leaks.js';
import { buildOwnModule, typeCheck } from '../../support/own-module.js';
import { describeModels } from './models.js';
import { describeNesting } from './nesting.js';
import { describeReuse } from './reuse.js';
import { describeSaving } from './saving.js';
import { describeValues } from './values.js';

const folder = await buildOwnModule('shapes.config.ts');
const shapes = await import(join(folder, 'shapes.js'));

expectNoLeaks();
describeModels(shapes);
describeValues(shapes);
describeNesting(shapes);
describeReuse(shapes);
describeSaving(shapes);

test('the declarations take right uses and refuse wrong ones', () => typeCheck(folder, 'shapes-usage.ts'));
