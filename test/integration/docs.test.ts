import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { expect, inject, test } from 'vitest';
import { filesIn } from '../support/guide.js';
import { run } from '../support/native.js';
import { installedProject, ROOT } from '../support/packed.js';

const PAGES = ['README.md', ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)].filter((name) =>
  name.endsWith('.md'),
);

const read = (path) => readFileSync(join(ROOT, path), 'utf8');

function blocksOf(page, language) {
  return [...read(page).matchAll(/^```(\w*)\n([\s\S]*?)^```$/gm)]
    .filter((match) => match[1] === language)
    .map((match) => match[2]);
}

test('every JavaScript block runs, and prints what its comments say', async () => {
  const cwd = await installedProject();
  // The programs of these two have tests of their own.
  const blocks = PAGES.filter((page) => !['README.md', 'docs/recipes.md'].includes(page)).flatMap((page) =>
    blocksOf(page, 'js').map((code) => ({ page, code })),
  );
  expect(blocks.length).toBeGreaterThan(10);
  for (const { page, code } of blocks) {
    writeFileSync(join(cwd, 'block.mjs'), code);
    const printed = await run(process.execPath, ['block.mjs'], {
      cwd,
      env: { ...process.env, FORCE_COLOR: '0' },
    });
    const promised = [...code.matchAll(/console\.log\(.*\); \/\/ (.*)/g)].map((match) => match[1]);
    const missing = printed
      .split('\n')
      .reduce((left, line) => (line === left[0] ? left.slice(1) : left), promised);
    expect.soft(missing, `${page}:\n${code}\nprinted:\n${printed}`).toEqual([]);
  }
});

test("the README's first program writes the totals of a file", async () => {
  const files = {
    ...filesIn('README.md'),
    'orders.csv': 'id,city,price\n1,Lima,4\n2,Oslo,9.5\n3,Oslo,1.25\n',
  };
  // The other program is run on a real database, with the drivers' tests.
  expect(Object.keys(filesIn('README.md'))).toHaveLength(blocksOf('README.md', 'js').length);
  const cwd = await installedProject({ files });
  await run(process.execPath, ['totals.mjs'], { cwd });
  expect(readFileSync(join(cwd, 'totals.csv'), 'utf8')).toBe('city,total\nOslo,10.75\nLima,4.00\n');
});

test("the generator guide's C example is the one in examples/, and its commands build it", async () => {
  const [config] = blocksOf('docs/generator.md', 'js');
  expect(config).toBe(read('examples/c-routes/geo.config.mjs'));
  expect(blocksOf('docs/generator.md', 'c')).toEqual([read('examples/c-routes/main.c')]);
  const cwd = await installedProject({ from: 'examples/c-routes' });
  const printed = await run('sh', ['-ec', blocksOf('docs/generator.md', 'sh')[0]], { cwd });
  expect(printed).toMatch(/\nhill ends at 1, 2\nriver ends at 2, 4\n$/);
});

test('in the installed package, every link leads to a file, and to a heading that is there', () => {
  const installed = join(inject('installed'), 'node_modules/wasm-collections');
  const anchorsOf = (path) =>
    [...read(path).matchAll(/^#+ (.*)/gm)].map((match) =>
      match[1]
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = PAGES.flatMap((page) =>
    [
      ...read(page)
        .replace(/```[\s\S]*?```|`.*?`/g, '')
        .matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g),
    ].flatMap(([link, file, anchor]) => {
      const target = file ? join(dirname(page), file) : page;
      return existsSync(join(installed, target)) && (!anchor || anchorsOf(target).includes(anchor))
        ? []
        : `${page} ${link}`;
    }),
  );
  expect(broken).toEqual([]);
});

test.each([
  ['README.md', (page) => page],
  ['docs/README.md', (page) => basename(page)],
])('%s lists every page', (index, linkTo) => {
  const others = PAGES.slice(1).filter((page) => page !== index);
  expect(others.filter((page) => !read(index).includes(`](${linkTo(page)})`))).toEqual([]);
});
