// Builds each *-fuzzer.c in this folder with libFuzzer and sanitizers, and runs it.
//   make fuzz                                 a short run, the same every time
//   make fuzz ARGS='--seconds 600 [name]'     a longer one from a random seed, whose corpus stays in build/fuzz
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { projectPath } from '../../scripts/files.js';

const SUFFIX = '-fuzzer.c';
// The fuzzers include the sources that they test. Two modules have a rows.c, so each fuzzer has its own folders.
const TEXT_FOLDERS = ['c-out/text', 'wasm/modules/text'];
const FUZZERS = {
  allocator: { shortRuns: 8000, folders: [] },
  csv: { shortRuns: 60_000, folders: ['c-out/csv', 'wasm/modules/csv'] },
  format: { shortRuns: 50_000, folders: TEXT_FOLDERS },
  strings: { shortRuns: 50_000, folders: TEXT_FOLDERS },
};
const COMMON_FOLDERS = ['wasm/runtime', 'generator/support'];
const COMPILE = [
  '-g',
  '-O1',
  '-Wall',
  '-Wextra',
  '-Werror',
  // The sanitizers' checks keep a loop from being vectorized, even if a pragma asks for it.
  '-Wno-pass-failed',
  '-fsanitize=fuzzer,address,undefined',
  '-fno-sanitize-recover=all',
];

const { values, positionals } = parseArgs({
  options: { seconds: { type: 'string' } },
  allowPositionals: true,
});
if (values.seconds !== undefined && !/^[1-9]\d*$/.test(values.seconds)) {
  throw new Error('--seconds takes a whole number from 1 up');
}

/** Whether the program succeeded. All its output is shown if not, and otherwise its last line. */
async function succeeds(program, args) {
  const child = spawn(program, args, { stdio: ['ignore', 'inherit', 'pipe'] });
  let output = '';
  child.stderr.on('data', (chunk) => {
    output = (output + chunk).slice(-20_000);
  });
  const [code] = await once(child, 'close');
  if (output) console.error(code === 0 ? output.trimEnd().split('\n').at(-1) : output);
  return code === 0;
}

async function fuzz(name) {
  const { shortRuns, folders } = FUZZERS[name];
  const folder = projectPath('build/fuzz', name);
  const corpus = join(folder, values.seconds ? 'corpus' : 'short-corpus');
  if (!values.seconds) rmSync(corpus, { recursive: true, force: true });
  mkdirSync(corpus, { recursive: true });
  const program = join(folder, 'fuzzer');
  const dictionary = projectPath('test/fuzz', `${name}.dict`);
  const length = values.seconds ? [`-max_total_time=${values.seconds}`] : ['-seed=1', `-runs=${shortRuns}`];
  console.error(`Fuzzing ${name}`);
  return (
    (await succeeds(process.env.CLANG ?? 'clang', [
      ...COMPILE,
      ...[...folders, ...COMMON_FOLDERS].map((each) => `-I${projectPath(each)}`),
      projectPath('test/fuzz', name + SUFFIX),
      '-lm',
      '-o',
      program,
    ])) &&
    succeeds(program, [
      ...length,
      ...(existsSync(dictionary) ? [`-dict=${dictionary}`] : []),
      '-len_control=0',
      '-max_len=2048',
      '-timeout=60',
      `-artifact_prefix=${folder}/`,
      corpus,
    ])
  );
}

const known = readdirSync(projectPath('test/fuzz'))
  .filter((file) => file.endsWith(SUFFIX))
  .map((file) => file.slice(0, -SUFFIX.length));
const names = positionals.length > 0 ? positionals : known;
for (const name of names) {
  if (!known.includes(name)) throw new Error(`There is no fuzzer ${name}, only ${known.join(', ')}`);
  if (!(name in FUZZERS)) throw new Error(`FUZZERS has no entry for ${name}`);
}
const failed = (await Promise.all(names.map(fuzz))).filter((passed) => !passed).length;
console.log(`fuzz: ${names.length - failed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
