// Builds the page and serves it on this machine.
import { parseArgs } from 'node:util';
import { build, type InlineConfig, mergeConfig, preview } from 'vite';
import { reportingFailure } from '../bench/report/terminal.js';
import config from './vite.config.js';

const HELP = `Usage: npm run demo -- [options]

  --port <n>   where to serve (default 4173, or the next free one)
  --build      only write the static page to build/demo/
  --help`;

await reportingFailure(async () => {
  const { values } = parseArgs({
    options: {
      port: { type: 'string', default: '4173' },
      build: { type: 'boolean' },
      help: { type: 'boolean' },
    },
  });
  if (values.help) return console.log(HELP);
  const port = Number(values.port);
  if (!/^\d+$/.test(values.port) || port > 65535)
    throw new Error(`--port takes 0 to 65535, not "${values.port}"`);
  const settings: InlineConfig = mergeConfig(config, {
    configFile: false,
    preview: { host: '127.0.0.1', port },
  });
  await build(settings);
  if (values.build) return console.log('The page is in build/demo/');
  const server = await preview(settings);
  console.log(`The demo is at ${server.resolvedUrls?.local[0]} (Ctrl+C stops it)`);
});
