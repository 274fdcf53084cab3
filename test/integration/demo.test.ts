// The page as `make demo` serves it, in Chromium; and its main path in Firefox.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { parse } from 'csv-parse/sync';
import { beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { launchChromium } from '../../bench/engines/launch-chromium.js';
import { manualFiles } from '../../demo/manual.js';
import { JOBS } from '../../demo/race/jobs.js';
import { firefoxLog, serve } from '../support/browsers.js';
import { run, temporaryFolder } from '../support/native.js';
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

async function drop(selector, names, buffer) {
  const dataTransfer = await page.evaluateHandle(
    ([fileNames, bytes]) => {
      const transfer = new DataTransfer();
      for (const name of fileNames) transfer.items.add(new File([Uint8Array.from(bytes)], name));
      return transfer;
    },
    [[names].flat(), [...buffer]],
  );
  await page.dispatchEvent(selector, 'drop', { dataTransfer });
}

async function press(...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

it('opens with a short use, and links to docs that lead on and back', async () => {
  await textOf('header pre').toContain('totals.incrementAll(city, price)');
  await page.click('header a:text-is("Manual")');
  await page.click('main a[href="reading.md.html"]');
  await textOf('h1').toContain('CSV');
  await page.click('nav a:text("README")');
  await textOf('h1').toBe('wasm-collections');
  await page.click('nav a:text("Demo")');
  await page.waitForSelector('#first-use pre');
});

describe('grouping a CSV', () => {
  const choose = (name, content) =>
    page.setInputFiles('#group-file', { name, mimeType: 'text/csv', buffer: Buffer.from(content) });
  const groups = () => expect.poll(() => texts('#group-rows .name, #group-rows .number'), PATIENCE);

  it('makes, groups, times and downloads a file by keyboard alone', async () => {
    await press('Tab', 'Enter', 'Tab', 'Home', 'Tab', 'Enter');
    await textOf('#group-status').toMatch(/^sales\.csv: 24 groups from [\d.]+ MB, in [\d.,]+ ms\.$/);
    await textOf('#group-verdict').toMatch(/ as (fast|slow) as uDSV and Map$/);
    await textOf('#group-note').toContain('Both give the same totals. Timed: the whole file');
    await textOf('#group-heading').toBe('Sum of price by city: the highest 12');
    const [[download]] = await Promise.all([once(page, 'download'), press(...Array(5).fill('Tab'), 'Enter')]);
    const rows = parse(readFileSync(await download.path()), { bom: true }).slice(1);
    expect(rows).toHaveLength(24);
    const cents = { minimumFractionDigits: 2, maximumFractionDigits: 2 };
    await groups().toEqual(
      rows.slice(0, 12).flatMap(([city, sum]) => [city, Number(sum).toLocaleString('en-US', cents)]),
    );
    await workerCount().toBe(0);
  });

  it("follows the menus, and keeps a dropped file's text as text", async () => {
    await drop('h1', '<i>a.csv', Buffer.from('<i>who,2024,n\n<i>Зоя,1.5,1\n=1+2,-4,1\n<i>Зоя,,2\n,0.25,2\n'));
    await groups().toEqual(['<i>Зоя', '1.50', '(empty)', '0.25', '=1+2', '-4.00']);
    expect(await texts('#group-by option')).toEqual(['<i>who', '2024', 'n']);
    expect(await page.locator('#group i').count()).toBe(0);
    const widths = await page.$$eval('#group-rows .length', (bars) => bars.map(({ style }) => style.width));
    expect(widths).toEqual(['37.5%', '6.25%', '100%']);
    expect((await downloadFrom('#group-download'))[1]).toBe(
      `\ufeff<i>who,sum of 2024\n<i>Зоя,1.5\n,0.25\n"'=1+2",-4\n`,
    );
    await page.selectOption('#group-by', { label: 'n' });
    await groups().toEqual(['2', '0.25', '1', '-2.50']);
    await page.selectOption('#group-sum', { label: '(count the rows)' });
    await groups().toEqual(['1', '2', '2', '2']);
  });

  it('refuses several files at once, and does not pass one off as their total', async () => {
    await drop('#group-drop', ['may.csv', 'june.csv'], Buffer.from('city,price\nOslo,1\n'));
    await textOf('#group-status').toBe('2 files: None was read. Drop one at a time.');
    expect(await texts('#group-by option')).toEqual([]);
  });

  it("shows the reader's own message, and takes the option that it names for that file alone", async () => {
    await choose('old.csv', Buffer.from('city;price\nKöln;1.250\n', 'latin1'));
    await textOf('#group-status').toMatch(/^old\.csv: Line 2, column "city": .* is not UTF-8/);
    await page.selectOption('#group-encoding', 'windows-1252');
    await textOf('#group-status').toMatch(/^old\.csv: Line 2, column "price": "1\.250" is ambiguous/);
    expect(await page.isVisible('#group-download')).toBe(false);
    await page.selectOption('#group-decimal', ',');
    await groups().toEqual(['Köln', '1,250']);
    await textOf('#group-note').toContain('other totals, so the two sides were not timed');
    await choose('new.csv', 'city,price\nZürich,1.250\n');
    await groups().toEqual(['Zürich', '1.25']);
  });

  it('shows its progress through 300 MB, stops when cancelled, and runs again', async () => {
    const cancelWhile = (doing) =>
      page.waitForFunction((text) => {
        const byId = (id) => document.getElementById(`group-${id}`);
        if (byId('doing').textContent !== text || !(byId('progress').position > 0)) return false;
        byId('cancel').click();
        return true;
      }, doing);
    await page.selectOption('#group-size', '5000000');
    await page.click('#group-make');
    await cancelWhile('Grouping…');
    await textOf('#group-status').toBe('sales.csv: Cancelled.');
    await workerCount().toBe(0);
    await page.selectOption('#group-sum', { label: '(count the rows)' });
    await cancelWhile('Timing…');
    await textOf('#group-note').toBe('The timing was cancelled.');
    await textOf('#group-status').toMatch(/24 groups from 3\d\d MB/);
    const rows = parse((await downloadFrom('#group-download'))[1], { from: 2 });
    expect(rows.reduce((sum, [, count]) => sum + Number(count), 0)).toBe(5e6);
    await workerCount().toBe(0);
  });

  it('works in Firefox', async () => {
    const folder = temporaryFolder();
    cpSync(join(ROOT, 'build/demo'), folder, { recursive: true });
    cpSync(join(ROOT, 'test/integration/demo-visitor.js'), join(folder, 'visitor.js'));
    const html = readFileSync(join(folder, 'index.html'), 'utf8');
    writeFileSync(join(folder, 'index.html'), `${html}<script type="module" src="visitor.js"></script>`);
    expect(JSON.parse(decodeURIComponent(await firefoxLog(`${await serve(folder)}/`)))).toEqual({
      made: expect.stringMatching(/^sales\.csv: 24 groups from/),
      verdict: expect.stringMatching(VERDICT),
      dropped: ['Köln10.75', 'Lima4.00'],
      downloaded: 'city,sum of price\nKöln,10.75\nLima,4\n',
      refused: expect.stringMatching(/^bad\.csv: Line 3, column "price": the row "Lima" has too few cells/),
    });
  });
});

describe('exporting rows', () => {
  it('makes, times and downloads rows by keyboard alone', async () => {
    await press('Tab', 'Tab', 'Enter', 'Tab', 'Home', 'Tab', 'Enter');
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

  it("says where it found a file's rows, and offers a choice only where there is one", async () => {
    await drop('h1', 'a.json', Buffer.from('{"links":[{"rel":"self"}],"items":[{"id":1},{"id":2}]}'));
    await textOf('#export-status').toBe('a.json: JSON in UTF-8, 2 rows, 1 column, from the array at items.');
    await page.selectOption('#export-place', { index: 1 });
    await textOf('#export-status').toContain('from the array at links');
    expect(await texts('#export-preview')).toEqual(['rel\nself\n']);
    await drop('h1', 'b.json', Buffer.from('{"data":{"users":[{"c":1,"2024":{"n":1234567890123456789}}]}}'));
    await textOf('#export-status').toContain('from the array at data.users');
    expect(await texts('#export-preview')).toEqual(['c,2024\n1,"{""n"":1234567890123456789}"\n']);
    expect(await page.isVisible('#export-place')).toBe(false);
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

  it('shows more words on request, up to the last', async () => {
    const count = () => expect.poll(() => page.locator('#words-rows li').count(), PATIENCE);
    await choose('a.txt', Buffer.from(Array.from({ length: 300 }, (_, i) => `w\u00ad${i}`).join(' ')));
    await count().toBe(40);
    await page.click('#words-more');
    await count().toBe(240);
    await page.click('#words-more');
    await count().toBe(300);
    await textOf('#words-matches').toBe('300 words found.');
    expect(await page.isVisible('#words-more')).toBe(false);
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
  it('follows each edit, and explains a name that C or JavaScript cannot have', async () => {
    await page.selectOption('#generator-kind', 'queue');
    await page.fill('#generator-name', 'Jobs');
    await textOf('#generator-c').toContain('JobsDtor(');
    await page.selectOption('#generator-file', 'app_auto.h');
    await textOf('#generator-c').toContain('extern "C"');
    for (const name of ['while', 'await', 'console']) {
      await page.fill('#generator-name', name);
      await textOf('#generator-error').toContain(name);
    }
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

it('shows menus and content that agree after a visit to the manual', async () => {
  await page.selectOption('#race-job', 'sort');
  await page.selectOption('#words-mode', 'range');
  await page.selectOption('#generator-kind', 'queue');
  await page.fill('#generator-name', 'Jobs');
  await page.click('header a:text-is("Manual")');
  await page.goBack({ waitUntil: 'networkidle' });
  const [job, mode, kind, name] = await Promise.all(
    ['#race-job', '#words-mode', '#generator-kind', '#generator-name'].map((id) => page.inputValue(id)),
  );
  expect(await page.innerText('#race-bars')).toContain(JOBS[job].names[0]);
  expect(await page.isVisible('#words-to')).toBe(mode === 'range');
  expect(await page.innerText('#generator-typescript')).toContain(`${kind}('${name}'`);
});

it("fits each of the manual's pages and tables on a phone, with a heading beside each cell", async () => {
  await page.setViewportSize({ width: 320, height: 640 });
  for (const name of [...manualFiles().keys()].filter((path) => path.endsWith('.md.html'))) {
    await page.goto(`${url}manual/${name}`);
    const tooWide = await page.$$eval(
      'html, table',
      (all) => all.filter((each) => each.scrollWidth > each.clientWidth).length,
    );
    expect.soft(tooWide, name).toBe(0);
  }
  await page.goto(`${url}manual/docs/limits.md.html`);
  const label = await page.$eval('td:nth-child(2)', (cell) => getComputedStyle(cell, '::before').content);
  expect(label).toContain('Limit');
});

it('fits a phone, in light and in dark', async () => {
  await page.setViewportSize({ width: 320, height: 640 });
  await drop('h1', 'a.csv', Buffer.from(`${'name'.repeat(50)},n\n${'wide'.repeat(50)},123456789012.5\n`));
  await page.waitForSelector('#group-bars li');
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
