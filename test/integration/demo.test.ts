// The page as `make demo` serves it, in Chromium.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { launchChromium } from '../../bench/engines/launch-chromium.js';
import { JOBS } from '../../demo/race/jobs.js';
import { run } from '../support/native.js';
import { installedProject, ROOT } from '../support/packed.js';

const PATIENCE = { timeout: 120_000 };
const VERDICT = /^(About|[\d.]+x) as (fast|slow) as /;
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

async function downloadFrom(selector) {
  const [[download]] = await Promise.all([once(page, 'download'), page.click(selector)]);
  return [download.suggestedFilename(), readFileSync(await download.path(), 'utf8')];
}

async function drop(selector, name, buffer) {
  const dataTransfer = await page.evaluateHandle(
    ([fileName, bytes]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(bytes)], fileName));
      return transfer;
    },
    [name, [...buffer]],
  );
  await page.dispatchEvent(selector, 'drop', { dataTransfer });
}

async function press(...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

it('opens with a short use, and links to docs that lead on and back', async () => {
  await textOf('header pre').toContain('csvStream(orders)');
  await page.click('header a:text-is("Rows")');
  await textOf('h1').toContain('CSV');
  await page.click('nav a:text("README")');
  await textOf('h1').toBe('wasm-collections');
  await page.click('nav a:text("Demo")');
  await page.waitForSelector('#first-use pre');
});

describe('exporting rows', () => {
  it('makes, times and downloads rows by keyboard alone', async () => {
    await press('Tab', 'Enter', 'Tab', 'Home', 'Tab', 'Enter');
    await textOf('#export-status').toBe('Orders: 1,000 rows, 8 columns.');
    await textOf('#export-verdict').toMatch(VERDICT);
    const [[download]] = await Promise.all([once(page, 'download'), press('Tab', 'Tab', 'Enter')]);
    const csv = readFileSync(await download.path());
    expect(`${csv}`.trim().split('\n')).toHaveLength(1001);
    await textOf('#export-note').toContain(`the same ${csv.length.toLocaleString('en-US')} bytes`);
    await workerCount().toBe(0);
  });

  it('keeps all of a dropped file as text, and then says what is wrong with the next', async () => {
    const ndjson = '\ufeff{"<i>a":"<i>Зоя"}\r\n{"b":"=1+2"}\r\n';
    const csv = `<i>a,b\n<i>Зоя,\n,"'=1+2"\n`;
    await drop('h1', '<i>rows.ndjson', Buffer.from(ndjson, 'utf16le').swap16());
    await textOf('#export-status').toBe('<i>rows.ndjson: NDJSON in UTF-16BE, 2 rows, 2 columns.');
    expect(await texts('#export-preview')).toEqual([csv]);
    expect(await page.locator('#export i').count()).toBe(0);
    expect((await downloadFrom('#export-download'))[1]).toBe(`\ufeff${csv}`);
    await page.setInputFiles('#export-file', {
      name: 'a.csv',
      mimeType: 'text/csv',
      buffer: Buffer.from('a,b'),
    });
    await textOf('#export-status').toContain('a.csv: Line 1 looks like CSV');
    expect(await page.isVisible('#export-download')).toBe(false);
  });
});

describe('the race', () => {
  it.each(Object.keys(JOBS))('shows the files of the job %s, and their results agree', async (id) => {
    await page.selectOption('#race-job', id);
    await page.selectOption('#race-size', '1000');
    expect(await texts('#race-code pre')).toEqual(
      ['ours', 'usual', 'best'].map((side) =>
        readFileSync(join(ROOT, `demo/race/sides/${id}-${side}.ts`), 'utf8'),
      ),
    );
    await page.press('#race-run', 'Enter');
    await page.waitForSelector('#race-cancel:disabled');
    expect(await page.innerText('#race-note')).toContain('All 3 results agree');
    expect(await texts('#race-verdict div')).toEqual(Array(2).fill(expect.stringMatching(VERDICT)));
    expect(await page.locator('#race-bars .bar[style="width: 100%;"]').count()).toBe(1);
    await workerCount().toBe(0);
  });

  it('stops its workers when cancelled, and can start again', async () => {
    await page.selectOption('#race-job', 'tree');
    await page.selectOption('#race-size', '1000000');
    await page.click('#race-run');
    await textOf('#race-bars').toContain('running');
    await page.click('#race-cancel');
    await textOf('#race-verdict').toBe('Cancelled.');
    await workerCount().toBe(0);
    await page.selectOption('#race-size', '1000');
    await page.click('#race-run');
    await textOf('#race-note').toContain('results agree');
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
    await drop('#words-drop', 'notes.txt', Buffer.from('\ufeffЁж и ёж\r\nи ЁЖ\r\n', 'utf16le'));
    await rows().toBe('ёж 3 и 2');
    await textOf('#words-status').toContain('notes.txt: UTF-16LE, 5 words, 2 different');
    await textOf('#words-verdict').toMatch(/ as (fast|slow) as Map$/);
  });

  it("keeps a file's text as text, in the page and in the CSV", async () => {
    await page.selectOption('#words-split', 'spaces');
    await choose('<i>name.txt', Buffer.from('<i>word</i> =1+2 =1+2'));
    await rows().toBe('=1+2 2 <i>word</i> 1');
    await textOf('#words-status').toContain('<i>name.txt');
    expect(await page.locator('#words i').count()).toBe(0);
    expect(await downloadFrom('#words-download')).toEqual([
      'word-counts.csv',
      `\ufeffword,count\r\n"'=1+2",2\r\n<i>word</i>,1\r\n`,
    ]);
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
    ['priorityMap', 'f64', /^101\.5\n.*0\.25/],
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
  await page.selectOption('#export-size', '1000');
  await page.click('#export-make');
  await page.waitForSelector('#export-preview');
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
