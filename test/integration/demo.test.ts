// The page as `make demo` serves it, in Chromium.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { launchChromium } from '../../bench/engines/launch-chromium.js';
import { run } from '../support/native.js';
import { installedProject, ROOT } from '../support/packed.js';

const PATIENCE = { timeout: 120_000 };
let url = '';
let browser = null;
let page = null;

beforeAll(async () => {
  const server = spawn(process.execPath, ['--import', 'tsx', 'demo/serve.ts', '--port', '0'], {
    cwd: ROOT,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  for await (const line of createInterface(server.stdout)) {
    url = /http:\S+/.exec(line)?.[0] ?? '';
    if (url) break;
  }
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:/);
  return () => server.kill();
});

beforeAll(async () => {
  browser = await launchChromium();
  return () => browser.close();
});

// Every test also checks that the page had no error and asked no other host for anything.
beforeEach(async () => {
  const problems = [];
  page = await browser.newPage();
  page.setDefaultTimeout(PATIENCE.timeout);
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
  page.context().on('request', (request) => request.url().startsWith(url) || problems.push(request.url()));
  await page.goto(url);
  return async () => {
    await page.close();
    expect(problems).toEqual([]);
  };
});

const textOf = (selector) => expect.poll(() => page.innerText(selector), PATIENCE);
const texts = (selector) => page.locator(selector).allTextContents();
const workerCount = () => expect.poll(() => page.workers().length, PATIENCE);

describe('the race', () => {
  it('runs by keyboard alone, and shows times, agreement and a score', async () => {
    for (let i = 0; i < 5; i++) await page.keyboard.press('Tab');
    await page.keyboard.press('Home');
    await page.keyboard.press('Tab');
    await page.keyboard.press('Enter');
    await textOf('#race-verdict').toMatch(/^[\d.]+x as (fast|slow) as /);
    const bars = await texts('#race-bars li');
    for (const bar of bars) expect(bar).toMatch(/\d ms/);
    await textOf('#race-note').toContain(`All ${bars.length} results agree`);
    expect(await page.locator('#race-bars .bar[style="width: 100%;"]').count()).toBe(1);
    await textOf('#race-score-rows').toContain('1,000\t');
    await workerCount().toBe(0);
  });

  it('runs a workload of each family', async () => {
    await page.selectOption('#race-size', '1000');
    await page.click('#race-tour');
    await page.waitForSelector('#race-cancel:disabled');
    expect(await texts('#race-score-rows td:first-child')).toEqual(
      await texts('#race-workload option:first-child'),
    );
  });

  it('stops its workers when cancelled, and can start again', async () => {
    await page.selectOption('#race-workload', 'tree-insert');
    await page.selectOption('#race-size', '1000000');
    await page.click('#race-run');
    await textOf('#race-bars').toContain('running');
    await page.click('#race-cancel');
    await textOf('#race-verdict').toBe('Cancelled.');
    await workerCount().toBe(0);
    await page.selectOption('#race-size', '1000');
    await page.click('#race-run');
    await textOf('#race-note').toContain('results agree');
    expect(await texts('#race-score-rows tr')).toHaveLength(1);
  });

  it('shows the code of each side of every workload', async () => {
    const ids = await page.$$eval('#race-workload option', (options) => options.map(({ value }) => value));
    expect(ids.length).toBeGreaterThan(20);
    const ourImport = /^import .*(wasm-collections|own-types)/m;
    for (const id of ids) {
      await page.selectOption('#race-workload', id);
      const [ours, peers] = await texts('#race-code pre');
      expect.soft(ours, id).toMatch(ourImport);
      expect.soft(peers, id).not.toMatch(ourImport);
      expect.soft(peers, id).toMatch(/\brun\b/);
    }
  });
});

describe('counting words', () => {
  const choose = (name, buffer) =>
    page.setInputFiles('#words-file', { name, mimeType: 'text/plain', buffer });
  const rows = () =>
    expect.poll(() => texts('#words-rows li > *').then((cells) => cells.join(' ')), PATIENCE);

  it('searches the sample by prefix and by range', async () => {
    await page.click('#words-sample');
    await rows().toMatch(/^the \d+ /);
    await page.fill('#words-from', 'CRA');
    await page.selectOption('#words-order', 'word');
    await rows().toBe('crane 5 crate 5 crates 4');
    await page.selectOption('#words-mode', 'range');
    await page.fill('#words-from', 'anchors');
    await page.fill('#words-to', 'ap');
    await rows().toMatch(/^anchors 1 and \d+ another 1 any 1 apples 1$/);
  });

  it('takes a dropped UTF-16 file', async () => {
    const bytes = [...Buffer.from('\ufeffЁж и ёж\r\nи ЁЖ\r\n', 'utf16le')];
    const dataTransfer = await page.evaluateHandle((content) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(content)], 'notes.txt'));
      return transfer;
    }, bytes);
    await page.dispatchEvent('#words-drop', 'drop', { dataTransfer });
    await rows().toBe('ёж 3 и 2');
    await textOf('#words-status').toContain('notes.txt: UTF-16LE, 5 words, 2 different');
  });

  it("keeps a file's text as text, in the page and in the CSV", async () => {
    await page.selectOption('#words-split', 'spaces');
    await choose('<i>name.txt', Buffer.from('<i>word</i> =1+2 =1+2'));
    await rows().toBe('=1+2 2 <i>word</i> 1');
    await textOf('#words-status').toContain('<i>name.txt');
    expect(await page.locator('#words i').count()).toBe(0);
    const [[download]] = await Promise.all([once(page, 'download'), page.click('#words-download')]);
    expect(readFileSync(await download.path(), 'utf8')).toBe(
      `\ufeffword,count\r\n"'=1+2",2\r\n<i>word</i>,1\r\n`,
    );
  });

  it('says what is wrong with a file, and shows no counts of the one before', async () => {
    await page.click('#words-sample');
    await rows().toContain('the');
    await choose('old.txt', Buffer.from('café au lait', 'latin1'));
    await textOf('#words-status').toContain('old.txt: Line 1 is not valid UTF-8');
    expect(await page.isVisible('#words-rows')).toBe(false);
    await choose('empty.txt', Buffer.alloc(0));
    await textOf('#words-status').toBe('empty.txt: It has no words.');
  });
});

describe('the generator', () => {
  it('follows each edit, and explains a name that C cannot have', async () => {
    await page.selectOption('#generator-kind', 'queue');
    await page.fill('#generator-name', 'Jobs');
    await textOf('#generator-c').toContain('JobsDtor(');
    await page.selectOption('#generator-file', 'app_auto.h');
    await textOf('#generator-c').toContain('extern "C"');
    await page.fill('#generator-name', 'while');
    await textOf('#generator-error').toContain('while');
    await page.fill('#generator-name', 'Jobs');
    await textOf('#generator-error').toBe('');
  });

  it.each([
    ['hashMap', 'Text', /^Oslo$/m],
    ['priorityQueue', 'Readings', /^[^\n]*0\.5[^\n]*\n[^\n]*2\.5/],
  ])('shows files that build and run, for a %s of %s', async (kind, element, output) => {
    await page.selectOption('#generator-kind', kind);
    await page.selectOption('#generator-element', element);
    const [config, command, main] = await texts('#generator-typescript pre');
    const cwd = await installedProject({ files: { 'app.config.ts': config }, link: ['@yowasp/clang'] });
    const [npx, ...args] = command.split(' ');
    await run(npx, ['--no-install', ...args, '--toolchain', process.env.TOOLCHAIN ?? 'yowasp'], { cwd });
    writeFileSync(join(cwd, 'main.js'), main);
    expect(await run(process.execPath, ['main.js'], { cwd })).toMatch(output);
  });
});

it('fits a phone, in light and in dark', async () => {
  await page.setViewportSize({ width: 320, height: 640 });
  await page.selectOption('#race-size', '1000');
  await page.click('#race-run');
  await page.click('#words-sample');
  await textOf('#race-note').toContain('results agree');
  await page.waitForSelector('#words-rows li');
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
  const brightness = async (colorScheme) => {
    await page.emulateMedia({ colorScheme });
    const colour = await page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    return Number(/\d+/.exec(colour));
  };
  expect(await brightness('light')).toBeGreaterThan(200);
  expect(await brightness('dark')).toBeLessThan(50);
});
