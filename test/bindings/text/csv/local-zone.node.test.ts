import { afterEach, expect, test, vi } from 'vitest';
import { built } from '../row-samples.js';

afterEach(() => vi.unstubAllEnvs());

test.each([
  ['America/Los_Angeles', '2024-01-05T00:00:00.000-08:00', '1880-01-05T00:00:00.000-07:52:58'],
  ['Pacific/Auckland', '2024-01-05T00:00:00.000+13:00', '1880-01-05T00:00:00.000+11:30'],
])("'local' follows the process to %s", (zone, ...expected) => {
  vi.stubEnv('TZ', zone);
  const rows = [[new Date(2024, 0, 5), new Date(1880, 0, 5)]];
  expect(built((builder) => builder.appendCsv(rows, { timeZone: 'local' }))).toBe(`${expected}\n`);
});
