import { parseArgs } from 'node:util';

/** `wasm-collections <name> <config> --out <dir>`, with options of its own. */
export interface Command {
  readonly name: string;
  readonly summary: string;
  /** By name: the placeholder of the option's value, and what it means. */
  readonly options?: Readonly<Record<string, readonly [value: string, help: string]>>;
  run(config: string, out: string, options: Readonly<Record<string, string | undefined>>): Promise<void>;
}

class UsageError extends Error {}

const PROGRAM = 'wasm-collections';

/** Runs the command that `args` names and returns the exit code: 1 for a failure, 2 for a wrong call. */
export async function runCli(commands: readonly Command[], version: string, args: string[]): Promise<number> {
  try {
    if (args.includes('--help') || args.includes('-h')) console.log(help(commands));
    else if (args.includes('--version') || args.includes('-v')) console.log(version);
    else await dispatch(commands, args);
    return 0;
  } catch (error) {
    const message = error instanceof Error ? error.message : String(error);
    console.error(`${PROGRAM}: ${message}${error instanceof UsageError ? ` See ${PROGRAM} --help.` : ''}`);
    return error instanceof UsageError ? 2 : 1;
  }
}

async function dispatch(commands: readonly Command[], [name, ...args]: string[]): Promise<void> {
  const command = commands.find((candidate) => candidate.name === name);
  if (!command)
    throw new UsageError(name ? `There is no command ${JSON.stringify(name)}.` : 'Name a command.');
  const known = ['out', ...Object.keys(command.options ?? {})];
  const options = Object.fromEntries(known.map((option) => [option, { type: 'string' as const }]));
  const { tokens, positionals } = parseArgs({
    args,
    options,
    allowPositionals: true,
    strict: false,
    tokens: true,
  });
  const values: Record<string, string> = {};
  for (const token of tokens.filter((token) => token.kind === 'option')) {
    if (!known.includes(token.name)) throw new UsageError(`${name} has no option ${token.rawName}.`);
    if (!token.value || (!token.inlineValue && token.value.startsWith('--'))) {
      throw new UsageError(`${token.rawName} needs a value.`);
    }
    values[token.name] = token.value;
  }
  if (positionals.length !== 1) throw new UsageError(`${name} takes one config file.`);
  if (!values.out) throw new UsageError(`${name} needs --out <dir>.`);
  await command.run(positionals[0], values.out, values);
}

function help(commands: readonly Command[]): string {
  const row = (left: string, right: string): string => `  ${left.padEnd(22)}${right}`;
  return [
    `Usage: ${PROGRAM} <command> <config> --out <dir>`,
    '',
    'The config is a .ts, .js or .mjs file whose default export is a defineModule(...).',
    '',
    'Commands:',
    ...commands.flatMap(({ name, summary, options = {} }) => [
      row(name, summary),
      ...Object.entries(options).map(([option, [value, text]]) => row(`  --${option} <${value}>`, text)),
    ]),
    '',
    'Options:',
    row('--out <dir>', 'Where the files go. Unchanged files are not rewritten.'),
    row('-h, --help', 'Show this text.'),
    row('-v, --version', 'Show the version.'),
  ].join('\n');
}
