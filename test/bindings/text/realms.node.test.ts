// Jest runs a program in one realm, while Node's own modules make their objects in another.
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { built } from './row-samples.js';

test('built-in objects from another realm are recognised', () => {
  const cells = runInNewContext(
    `[new Date(0), new Set([1]), new Map([[1, 2]]), new Error('e'), Uint8Array.of(255), { a: 1 }]`,
  );
  expect(
    built((builder) => builder.appendCsv([cells], { date: 'yyyy', binary: 'hex', delimiter: ';' })),
  ).toBe('1970;[1];[[1,2]];Error: e;ff;"{""a"":1}"\n');
  const boxes = runInNewContext(
    `[Object('ab'), Object.assign(Object(1), { a: 2 }), Object(false), new Map()]`,
  );
  expect(built((builder) => builder.appendJson(boxes))).toBe(JSON.stringify(boxes));
  const promises = runInNewContext('[Promise.resolve()]');
  expect(() => built((builder) => builder.appendJson(promises))).toThrow(/promise/);
  expect(() => built((builder) => builder.appendCsv([promises]))).toThrow(/Promise/);
});
