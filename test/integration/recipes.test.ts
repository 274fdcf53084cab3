// docs/recipes.md, on the packed package.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as esbuild from 'esbuild';
import { expect, onTestFinished, test } from 'vitest';
import { launchChromium } from '../../bench/engines/launch-chromium.js';
import { chromiumLog, serve } from '../support/browsers.js';
import { filesIn, promisedBy } from '../support/guide.js';
import { run } from '../support/native.js';
import { installedProject } from '../support/packed.js';

const RECIPES = filesIn('docs/recipes.md');
const project = (files) =>
  installedProject({ files: { ...RECIPES, ...files }, link: ['vue', 'react', 'react-dom'] });
const node = (cwd, ...args) =>
  run(process.execPath, args, { cwd, env: { ...process.env, FORCE_COLOR: '0' } });

/** Serves a page that runs `main`, bundled for development. */
async function pageRunning(main) {
  const root = await project({
    'main.js': main,
    'index.html':
      '<!doctype html><meta charset="utf-8"><div id="app"></div><script type="module" src="out/main.js"></script>',
  });
  await esbuild.build({
    absWorkingDir: root,
    entryPoints: ['main.js'],
    outdir: 'out',
    bundle: true,
    format: 'esm',
  });
  return serve(root);
}

test('each recipe is tested below, with its database or with Arrow, or is imported by another', () => {
  const tests = [import.meta.url, 'databases.test.ts', 'arrow.test.ts'].map((file) =>
    readFileSync(new URL(file, import.meta.url), 'utf8'),
  );
  const users = [...tests, ...Object.values(RECIPES).flatMap((code) => code.match(/^import .*/gm))].join();
  expect(Object.keys(RECIPES).filter((name) => !users.includes(name))).toEqual([]);
});

test.each(['worker.mjs', 'leaderboard.mjs'])('%s prints what its comments say', async (name) => {
  expect(await node(await project(), name)).toBe(promisedBy(RECIPES[name]));
});

test('the browser downloads a CSV file', async () => {
  const origin = await pageRunning(`
    import { downloadCsv } from './download.js';
    document.onclick = () => downloadCsv([{ id: 1, name: 'Зоя' }], 'people.csv');`);
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(origin);
  const [download] = await Promise.all([page.waitForEvent('download'), page.mouse.click(5, 5)]);
  expect(download.suggestedFilename()).toBe('people.csv');
  expect(readFileSync(await download.path(), 'utf8')).toBe('\ufeffid,name\n1,Зоя\n');
});

test('a saved map is there on the next run', async () => {
  const cwd = await project();
  expect([await node(cwd, 'visits.mjs'), await node(cwd, 'visits.mjs')]).toEqual(['1\n', '2\n']);
});

const COMPONENTS = {
  'use-tally.vue.js': `
    import { createApp, h } from 'vue';
    const root = createApp({
      setup() {
        const { count, top } = useTally();
        return () => h('button', { onClick: () => count('tea') }, top.value.join());
      },
    });
    root.mount('#app');`,
  'use-tally.react.js': `
    import { createElement as h, StrictMode } from 'react';
    import { createRoot } from 'react-dom/client';
    function Tally() {
      const { count, top } = useTally();
      return h('button', { onClick: () => count('tea') }, top.join());
    }
    const root = createRoot(document.getElementById('app'));
    root.render(h(StrictMode, null, h(Tally)));`,
};

test.each(Object.keys(COMPONENTS))('%s shows each change, and frees its map', async (name) => {
  const origin = await pageRunning(`
    import { memoryUsage } from 'wasm-collections';
    import { useTally } from './${name}';
    ${COMPONENTS[name]}
    const nextTask = () => new Promise((resolve) => setTimeout(resolve));
    while (!document.querySelector('button') || memoryUsage().used === 0) await nextTask();
    const shown = [];
    for (let clicks = 0; clicks < 2; clicks++) {
      document.querySelector('button').click();
      await nextTask();
      shown.push(document.querySelector('button').textContent);
    }
    root.unmount();
    console.log(JSON.stringify([shown, memoryUsage().used]));`);
  expect(JSON.parse(await chromiumLog(origin))).toEqual([['tea,1', 'tea,2'], 0]);
});

test('the unit test passes, and fails if it leaks', async () => {
  const cwd = await project();
  await node(cwd, '--test', 'tags.test.mjs');
  writeFileSync(join(cwd, 'tags.test.mjs'), RECIPES['tags.test.mjs'].replace('tags.dispose();', ''));
  await expect(node(cwd, '--test', 'tags.test.mjs')).rejects.toThrow();
});
