import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { PASSES } from '../../bench/passes.js';
import { benchmarkChart } from '../../bench/report/chart.js';
import { benchmarkPage } from '../../bench/report/page.js';
import { Results } from '../../bench/results.js';
import { temporaryFolder } from '../support/native.js';

const FAMILIES = {
  Jobs: [
    { id: 'won', title: 'Won <a | b>', target: 2 },
    { id: 'lost', title: 'Lost', target: 1, advice: 'Use `Map`' },
  ],
};

/** Ours, a slow peer and a quick one. Every cold run takes 100 ms. */
function raced(id, pass, ours, quick) {
  const { engine, size, mixed } = PASSES[pass];
  const lanes = Object.entries({ ours, slow: 1000, quick }).map(([name, time]) => ({
    name,
    cold: 100,
    warm: [time + 2, time, time - 1],
  }));
  return { kind: 'race', id, engine, size, mixed, version: 'Node 20.0.0', lanes };
}

function resultsOf(races, path) {
  const results = new Results(path);
  for (const race of races) results.add(race);
  return results;
}

describe('the results file', () => {
  it('takes a partial run without losing the rest', () => {
    const path = join(temporaryFolder({}), 'results.json');
    resultsOf(
      [raced('won', 'main', 10, 30), raced('won', '1e3', 11, 30), raced('lost', 'main', 12, 30)],
      path,
    );
    resultsOf([raced('won', 'main', 13, 30)], path);
    expect(new Results(path).all().map(({ lanes }) => lanes[0].warm[1])).toEqual([13, 11, 12]);
  });

  it.each(['{ "name": "x" }', '[1]', '[{'])('is not written over %s', (content) => {
    const path = join(temporaryFolder({}), 'other.json');
    writeFileSync(path, content);
    expect(() => resultsOf([raced('won', 'main', 10, 30)], path)).toThrow(path);
    expect(readFileSync(path, 'utf8')).toBe(content);
  });
});

describe('the report', () => {
  const results = resultsOf([
    raced('won', 'main', 10, 30),
    raced('won', 'chromium', 40, 30),
    raced('lost', 'main', 60, 30),
  ]);
  const page = benchmarkPage(FAMILIES, results);

  it('sets each ratio to the fastest peer beside its target', () => {
    expect(page).toContain('| Won <a \\| b> | 10 (9 to 12) | quick | 30 (29 to 32) | **3.0x** | 2x |');
    expect(page).toContain('| **0.50x** | 1x, missed |');
    expect(page).toContain('1 of 2 targets are met');
  });

  it('lists the losses of every setting', () => {
    expect(page).toContain('| Won <a \\| b> | Chromium 0.75x | quick | Use quick there. |');
    expect(page).toContain('| Lost | main 0.50x | quick | Use `Map` |');
  });

  it('draws wins right of 1x and losses left of it', () => {
    const chart = benchmarkChart(FAMILIES, results);
    const numbers = (pattern) => pattern.exec(chart).slice(1).map(Number);
    const [even] = numbers(/class="even" x1="(\d+)"/);
    const [winStart, winWidth] = numbers(/class="win" x="(\d+)" y="\d+" width="(\d+)"/);
    const [lossStart, lossWidth] = numbers(/class="loss" x="(\d+)" y="\d+" width="(\d+)"/);
    expect([winStart, lossStart + lossWidth]).toEqual([even, even]);
    expect(winWidth / lossWidth).toBeCloseTo(Math.log2(3), 1);
    expect(chart).toContain('Won &lt;a | b&gt;');
  });
});
