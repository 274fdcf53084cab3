// Runs the suites of test/bindings/object/ over the classes of a user's module, as the first release built it.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { describeAsNodeObjects } from '../../bindings/object/node-suite.js';
import { deepProxy, subject } from '../../bindings/object/subjects.js';
import { describeAsObjects, expectNeverEqual } from '../../bindings/object/suite.js';
import { expectNoLeaks, own } from '../../support/leaks.js';
import { folderInCheckout } from '../../support/own-module.js';
import { ROOT } from '../../support/packed.js';

const path = join(folderInCheckout(), 'frozen.js');
writeFileSync(path, gunzipSync(readFileSync(join(ROOT, 'test/fixtures/format-1/frozen.js.gz'))));
const frozen = await import(path);

const subjects = [
  subject(frozen.Ints, [], 'push'),
  subject(frozen.Stack, [], 'push'),
  subject(frozen.Points, [], 'push', (n) => [{ x: n, y: -n }]),
  subject(frozen.Chain, [], 'push'),
  subject(frozen.Tasks, [], 'push', (n) => [n, -n]),
  subject(frozen.Words, [], 'add', (n) => [`word ${n}`]),
  subject(frozen.Counts, [], 'set', (n) => [n, -n]),
  subject(frozen.Sorted, [], 'add'),
  subject(frozen.Index, [], 'set', (n) => [`é${n}`, [n]]),
];

expectNoLeaks();
describeAsObjects(subjects);
describeAsNodeObjects(subjects);

test('a proxy of a container is an argument to C, a nested value, and a lender', () => {
  const [ints, stack] = [own(new frozen.Ints([1, 2])), own(new frozen.Stack([5]))];
  expect(frozen.describe(deepProxy(ints), { x: 0, y: 40 })).toBe('42');
  const index = Object.freeze(own(new frozen.Index([['a', deepProxy(stack)]])));
  new Proxy(index, {}).update('a', (lent) => {
    expect(() => index.dispose()).toThrow('inside its own update()');
    Object.freeze(lent).push(6);
  });
  expect(index.get('a')).toEqual([6, 5]);
});

test('containers that differ only inside a nested one are never equal', () => {
  expectNeverEqual(own(new frozen.Index([['a', [1]]])), own(new frozen.Index([['a', [2]]])));
});
