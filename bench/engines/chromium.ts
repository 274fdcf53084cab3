import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Browser } from 'playwright-core';
import type { Reply, Runner } from '../race.js';
import { bundleRunner, type Scripts } from './bundle.js';
import type { Engine } from './engine.js';
import { ISOLATION_HEADERS } from './isolation.js';
import { launchChromium } from './launch-chromium.js';

const PAGE = '<!doctype html><link rel="icon" href="data:,"><script type="module" src="script.js"></script>';

export async function openChromium(otherBuild?: string): Promise<Engine> {
  const scripts = await bundleRunner('engines/page-script.ts', 'browser', otherBuild);
  const browser = await launchChromium(['--js-flags=--expose-gc']);
  const server = await serve(scripts);
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  return {
    version: `Chromium ${browser.version()}`,
    start: ({ role }) => openPage(browser, role === 'other build' ? `${url}other/` : url),
    async close() {
      await browser.close();
      server.close();
    },
  };
}

async function serve(scripts: Scripts): Promise<Server> {
  const server = createServer(({ url = '' }, response) => {
    const script = url.startsWith('/other/') ? scripts.other : scripts.own;
    const [type, body] = url.endsWith('.js')
      ? ['text/javascript', readFileSync(script)]
      : ['text/html', PAGE];
    response.writeHead(200, { ...ISOLATION_HEADERS, 'Content-Type': `${type}; charset=utf-8` }).end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server;
}

/** Each page has a browser context, and so a renderer process, of its own. */
async function openPage(browser: Browser, url: string): Promise<Runner> {
  const page = await browser.newPage();
  await page.goto(url);
  return {
    ask: (request) =>
      page
        .evaluate<Reply>(`respond(${JSON.stringify(request)})`)
        .catch((error: Error) => ({ failure: error.message.split('\n')[0] })),
    close: () => page.close(),
  };
}
