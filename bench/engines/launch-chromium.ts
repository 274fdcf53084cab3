import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import type { Browser } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];
const OFFLINE_FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

/** Playwright's launch options for the Chromium that `CHROMIUM` names, or the one on PATH. */
export function chromiumOptions(flags: readonly string[] = []): { executablePath: string; args: string[] } {
  const { CHROMIUM, PATH = '' } = process.env;
  const onPath = PATH.split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const executablePath = (CHROMIUM ? [CHROMIUM] : onPath).find((path) => existsSync(path));
  if (!executablePath) throw new Error('Chromium was not found: install it, or set CHROMIUM to its path');
  return { executablePath, args: [...OFFLINE_FLAGS, ...flags] };
}

export async function launchChromium(flags: readonly string[] = []): Promise<Browser> {
  // Loaded late, because it takes longer than a short benchmark on Node.
  const { chromium } = await import('playwright-core');
  // Playwright would answer these signals by closing only the browser, and the run would go on without it.
  return chromium.launch({ ...chromiumOptions(flags), handleSIGTERM: false, handleSIGHUP: false });
}
