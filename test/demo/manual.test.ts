import { readdirSync, readFileSync } from 'node:fs';
import { expect, it, vi } from 'vitest';
import { fromRoot } from '../../bench/paths.js';
import { manualFiles } from '../../demo/manual.js';

const read = (path) => readFileSync(fromRoot(path), 'utf8');

it('has every page of the docs, and every link leads to a page and a heading', () => {
  const pages = new Map([...manualFiles()].map(([name, html]) => [`/manual/${name}`, html]));
  pages.set('/index.html', read('demo/index.html'));
  for (const name of readdirSync(fromRoot('docs')).filter((file) => file.endsWith('.md'))) {
    expect([...pages.keys()]).toContain(`/manual/docs/${name}.html`);
  }
  for (const [path, html] of pages) {
    for (const [, href] of html.matchAll(/<a href="([^"]*)"/g)) {
      const { protocol, pathname, hash } = new URL(href, `file://${path}`);
      if (protocol !== 'file:') continue;
      const wanted = hash ? `id="${decodeURIComponent(hash.slice(1))}"` : '<main>';
      expect.soft(pages.get(pathname)?.includes(wanted), `${path} links to ${href}`).toBe(true);
    }
  }
});

it('opens with a use that prints what its comments say', async () => {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  await import('../../demo/first-use.js');
  expect(log.mock.calls).toEqual([
    [
      read('demo/first-use.ts')
        .match(/(?<=^\/\/ ).*\n/gm)
        .join(''),
    ],
  ]);
  log.mockRestore();
});
