import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Browser } from 'playwright-core';
import type { Reply, Runner } from '../race.js';
import { bundle } from './bundle.js';
import type { Engine } from './engine.js';
import { ISOLATION_HEADERS } from './isolation.js';
import { launchChromium } from './launch-chromium.js';

const PAGE = '<!doctype html><link rel="icon" href="data:,"><script type="module" src="/script.js"></script>';

export async function openChromium(): Promise<Engine> {
  const script = readFileSync(bundle('engines/page-script.ts', 'browser'));
  const browser = await launchChromium(['--js-flags=--expose-gc']);
  const server = await serve(script);
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  return {
    version: `Chromium ${browser.version()}`,
    start: () => openPage(browser, url),
    async close() {
      await browser.close();
      server.close();
    },
  };
}

async function serve(script: Buffer): Promise<Server> {
  const server = createServer((request, response) => {
    const [type, body] = request.url === '/script.js' ? ['text/javascript', script] : ['text/html', PAGE];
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
