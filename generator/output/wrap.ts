// Templates cannot know how long a user's names are, so the printer breaks the lines that turn out too long.

export const LINE_WIDTH = 110;

/** Where a line may be broken, best first: after each of these, or before `?` and `:`. */
const BREAKS = [
  /^; /,
  /^, /,
  /^ [?:](?= )/,
  /^ \|\| /,
  /^ && /,

  /^ [-+|]?= /,
  /^ (==|!=|<|>) /,
  /^ [-+|*/] /,
];

const CONTINUATION = '    ';

/** The lines of a comment that opens with `opener`, each indented by `indent`. */
export function wrapComment(text: string, opener: string, indent = ''): string[] {
  const oneLine = `${indent}${opener} ${text} */`;
  if (oneLine.length <= LINE_WIDTH) return [oneLine];
  const lines = [`${indent} *`];
  for (const word of text.split(' ')) {
    if (lines[lines.length - 1].length + word.length >= LINE_WIDTH) lines.push(`${indent} *`);
    lines[lines.length - 1] += ` ${word}`;
  }
  return [indent + opener, ...lines, `${indent} */`];
}

/** Generated C with its long lines broken, as far as its names allow. */
export function wrapLines(code: string): string {
  return code.split('\n').flatMap(wrapLine).join('\n');
}

function wrapLine(line: string): string[] {
  if (line.length <= LINE_WIDTH) return [line];
  const text = line.trimStart();
  const indent = line.slice(0, -text.length);
  if (text.startsWith('#define ')) return [line.replace(') ', ') \\\n  ')];
  if (text.startsWith('/* ') && text.endsWith(' */')) return wrapComment(text.slice(3, -3), '/*', indent);
  const inner = (statement: string): string[] => wrapLine(`${indent}  ${statement}`);
  const [, label, labelled] = /^(case \w+:) (.*)/.exec(text) ?? [];
  if (label) return [indent + label, ...labelled.split(/(?<=;) /).flatMap(inner)];
  if (/^(if|for|while) \(.*;$/.test(text)) {
    const end = depthsOf(text).indexOf(0, text.indexOf('(') + 1) + 1;
    if (end > 0)
      return [...wrapLine(`${indent}${text.slice(0, end)} {`), ...inner(text.slice(end + 1)), `${indent}}`];
  }
  return wrapExpression(line, indent + CONTINUATION);
}

/** Breaks at the outermost operator or comma that fits, or else after an opening parenthesis. */
function wrapExpression(line: string, indent: string): string[] {
  if (line.length <= LINE_WIDTH) return [line];
  const depths = depthsOf(line);
  const code = withoutStrings(line);
  let best: { at: number; cost: number } | undefined;
  for (let index = indent.length + 1; index < LINE_WIDTH; index++) {
    const rest = code.slice(index);
    const rank = BREAKS.findIndex((pattern) => pattern.test(rest));
    const opensCall = /^\w\([^)]/.test(code.slice(index - 1));
    if (rank < 0 && !opensCall) continue;
    const width = opensCall ? 1 : /^ [?:]/.test(rest) ? 0 : rest.indexOf(' ', 1);
    const at = index + width;
    const leavesTooMuch = indent.length + line.length - at > LINE_WIDTH;
    const cost = (opensCall ? depths[index] + 1.9 : depths[index] + rank / 10) + (leavesTooMuch ? 1 : 0);
    if (at <= LINE_WIDTH && (!best || cost <= best.cost)) best = { at, cost };
  }
  if (!best) return [line];
  return [line.slice(0, best.at), ...wrapExpression(indent + line.slice(best.at).trimStart(), indent)];
}

/** For each character, how many brackets enclose it. A bracket does not enclose itself. */
function depthsOf(line: string): number[] {
  let depth = 0;
  return withoutStrings(line)
    .split('')
    .map((character) => ('([{'.includes(character) ? depth++ : ')]}'.includes(character) ? --depth : depth));
}

function withoutStrings(line: string): string {
  return line.replace(/"(\\.|[^"\\])*"/g, (string) => '"'.repeat(string.length));
}
