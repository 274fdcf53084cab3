// Real browsers, which reach nothing but the pages that a test serves on loopback.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { onTestFinished } from 'vitest';
import { launchChromium } from '../../bench/engines/launch-chromium.js';
import { temporaryFolder } from './native.js';

const PAGE_TIMEOUT_MS = 180_000;
const CONTENT_TYPES = {
  '.css': 'text/css',
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.mjs': 'text/javascript',
  '.svg': 'image/svg+xml',
  '.wasm': 'application/wasm',
};

/** Serves the files in `folder` until the current test ends, and returns the origin. */
export async function serve(folder, headers = {}) {
  const server = createServer(async (request, response) => {
    const path = new URL(request.url, 'http://127.0.0.1').pathname.replace(/\/$/, '/index.html');
    const body = await readFile(join(folder, path)).catch(() => undefined);
    const type = CONTENT_TYPES[extname(path)] ?? 'application/octet-stream';
    response.writeHead(body ? 200 : 404, { 'content-type': type, ...headers }).end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

function unlessTooSlow(url, promise) {
  const timeout = once(AbortSignal.timeout(PAGE_TIMEOUT_MS), 'abort').then(() => {
    throw new Error(`${url} logged nothing`);
  });
  return Promise.race([promise, timeout]);
}

/** The first text that the page gives to `console.log` in Chromium. An uncaught error rejects. */
export async function chromiumLog(url) {
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    const logged = new Promise((resolve, reject) => {
      page.on('console', (message) => message.type() === 'log' && resolve(message.text()));
      page.on('pageerror', reject);
    });
    const [text] = await Promise.all([
      unlessTooSlow(url, logged),
      page.goto(url, { timeout: PAGE_TIMEOUT_MS }),
    ]);
    return text;
  } finally {
    await browser.close();
  }
}

function firefoxPreferences(port) {
  const switchedOff = [
    'app.normandy.enabled',
    'app.update.enabled',
    'browser.newtabpage.enabled',
    'browser.region.update.enabled',
    'browser.safebrowsing.downloads.enabled',
    'browser.safebrowsing.malware.enabled',
    'browser.safebrowsing.phishing.enabled',
    'browser.search.update',
    'datareporting.healthreport.uploadEnabled',
    'datareporting.policy.dataSubmissionEnabled',
    'datareporting.usage.uploadEnabled',
    'dom.push.connection.enabled',
    'extensions.getAddons.cache.enabled',
    'extensions.systemAddon.update.enabled',
    'extensions.update.enabled',
    'media.gmp-manager.updateEnabled',
    'network.captive-portal-service.enabled',
    'network.connectivity-service.enabled',
    'network.proxy.allow_bypass',
    'network.proxy.failover_direct',
    'toolkit.telemetry.enabled',
  ];
  return {
    ...Object.fromEntries(switchedOff.map((name) => [name, false])),
    'devtools.console.stdout.content': true,
    // Not every service has a switch. The rest get no DNS, and the test's own server as their proxy.
    'network.dns.disabled': true,
    'network.trr.mode': 5,
    'network.proxy.type': 1,
    'network.proxy.http': '127.0.0.1',
    'network.proxy.http_port': port,
    'network.proxy.ssl': '127.0.0.1',
    'network.proxy.ssl_port': port,
  };
}

/** The first text that the page gives to `console.log` in Firefox. */
export async function firefoxLog(url) {
  const profile = temporaryFolder({
    'user.js': Object.entries(firefoxPreferences(Number(new URL(url).port)))
      .map(([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});\n`)
      .join(''),
  });
  const firefox = spawn(
    process.env.FIREFOX ?? 'firefox-esr',
    ['--headless', '--no-remote', '--profile', profile, url],
    {
      env: { ...process.env, HOME: profile, MOZ_CRASHREPORTER_DISABLE: '1' },
      stdio: ['ignore', 'pipe', 'ignore'],
      detached: true,
    },
  );
  await once(firefox, 'spawn');
  const closed = once(firefox, 'close');
  const firstLog = async () => {
    for await (const line of createInterface(firefox.stdout)) {
      const [, text] = /^console\.log: "(.*)"$/.exec(line) ?? [];
      if (text) return text;
    }
    throw new Error('Firefox ended before the page logged anything');
  };
  try {
    return await unlessTooSlow(url, firstLog());
  } finally {
    // Its whole process group, so that nothing still writes to the profile when that is removed.
    if (firefox.exitCode === null) process.kill(-firefox.pid, 'SIGKILL');
    firefox.stdout.resume();
    await closed;
  }
}
