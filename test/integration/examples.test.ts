import { spawnSync } from 'node:child_process';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { printed } from '../conformance/index.js';
import { installedProject, ROOT } from '../support/packed.js';

// An example with C of its own has to be built first, which the tests of that build do.
const EXAMPLES = readdirSync(join(ROOT, 'examples')).filter((name) => {
  const files = readdirSync(join(ROOT, 'examples', name));
  return files.includes('main.mjs') && !files.some((file) => file.endsWith('.c'));
});

// Each example checks its own result and fails if that is wrong, or has a test of its own below.
test.each(EXAMPLES)('examples/%s runs on the packed package', async (name) => {
  const folder = await installedProject({
    from: join('examples', name),
    link: ['d3-shape', 'udsv', 'csv-stringify'],
  });
  expect(await printed(process.execPath, ['main.mjs'], folder)).not.toBe('');
});

test('examples/word-count counts the same in each Unicode form, and names any other encoding', async () => {
  const folder = await installedProject({ from: 'examples/word-count' });
  const count = (bytes) => {
    writeFileSync(join(folder, 'input.txt'), bytes);
    return spawnSync(process.execPath, ['main.mjs', 'input.txt'], { cwd: folder, encoding: 'utf8' });
  };
  expect(await printed(process.execPath, ['main.mjs'], folder)).toMatch(
    /^40 words, 20 of them different\n +4 tide\n +3 heron\n +2 fish\n +2 goes\n +2 out/,
  );
  const text = 'Café, café crème';
  const utf16 = Buffer.from(`\ufeff${text}`, 'utf16le');
  for (const bytes of [
    text,
    `\ufeff${text}`,
    text.normalize('NFD'),
    `\x1b[1m${text}\x1b[0m`,
    text.replace('af', 'a\u00adf'),
    utf16,
    Buffer.from(utf16).swap16(),
  ]) {
    expect(count(bytes).stdout).toBe('3 words, 2 of them different\n      2 café\n      1 crème\n');
  }
  expect(count('می\u200cخواهم').stdout).toContain('1 می\u200cخواهم\n');
  for (const [bytes, cause] of [
    [Buffer.from(text, 'latin1'), /Windows-1252.*Save it as UTF-8/],
    [Buffer.from('tide', 'utf16le'), /UTF-16 without a byte-order mark/],
  ]) {
    expect(count(bytes)).toMatchObject({ status: 1, stdout: '', stderr: expect.stringMatching(cause) });
  }
});

test('examples/group-and-join gives what the same job with Map gives', async () => {
  const orders = Array.from({ length: 5000 }, (_, i) => [`S${(i * i) % 97}`, ((i * 7919) % 4000) / 4]);
  const stores = Array.from({ length: 90 }, (_, i) => [`S${i}`, `Zürich ${i}`]);
  const amounts = new Map(stores.map(([store]) => [store, []]));
  for (const [store, amount] of orders) amounts.get(store)?.push(amount);
  const expected = stores
    .map(([store, city]) => [store, city, amounts.get(store)])
    .filter(([, , each]) => each.length > 0)
    .map(([store, city, each]) => [
      store,
      city,
      each.length,
      each.reduce((a, b) => a + b) / each.length,
      Math.max(...each),
    ])
    .sort((a, b) => a[3] - b[3])
    .reverse()
    .map((row) => `${row.with(3, row[3].toFixed(2))}\n`);
  const files = {
    'a.csv': `store,amount\n${orders.join('\n')}`,
    'b.csv': `store,city\n${stores.join('\n')}`,
  };
  const cwd = await installedProject({ from: 'examples/group-and-join', files });
  const unlisted = new Set(orders.map(([store]) => store).filter((store) => !amounts.has(store))).size;
  expect(
    spawnSync(process.execPath, ['main.mjs', 'a.csv', 'b.csv'], { cwd, encoding: 'utf8' }),
  ).toMatchObject({
    stdout: `store,city,count,mean,max\n${expected.join('')}`,
    stderr: expect.stringContaining(`${unlisted} stores`),
  });
});
