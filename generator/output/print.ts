import { c, type Fragment, join, toCode } from '../code.js';
import type { Operation, Parameters } from '../operation.js';

const LINE_WIDTH = 110;

/** Blocks of text with an empty line between them. */
export function paragraphs(blocks: readonly Fragment[]): string {
  return join(blocks, '\n\n').text;
}

export function comment(text: string, opener = '/**'): string {
  const lines = [''];
  for (const word of text.replaceAll('*/', '* /').replaceAll('/*', '/ *').split(' ')) {
    if (lines[lines.length - 1].length + word.length > LINE_WIDTH - 8) lines.push('');
    lines[lines.length - 1] += ` ${word}`;
  }
  return lines.length === 1 ? `${opener}${lines[0]} */` : `${opener}\n *${lines.join('\n *')}\n */`;
}

export type Signature = Pick<Operation, 'params' | 'returns' | 'variadic'>;

export function signature(name: string, { params, returns, variadic }: Signature, prefix = ''): string {
  const list = [...declarators(params), ...(variadic ? ['...'] : [])];
  const opening = `${prefix}${toCode(returns ?? 'void').text} ${name}(`;
  const oneLine = `${opening}${list.join(', ') || 'void'})`;
  return oneLine.length <= LINE_WIDTH - 2 || list.length === 0
    ? oneLine
    : `${opening}\n    ${list.join(', ')})`;
}

export function functionDefinition(name: string, operation: Operation, prefix = ''): string {
  const body = withoutDoubledParentheses(operation.body.text);
  // Hooks that print nothing can leave a parameter unused.
  const uncommented = body.replace(/\/\*[\s\S]*?\*\/|assert\(.*/g, '');
  const unused = Object.keys(operation.params).filter(
    (param) => !new RegExp(`(?<![\\w.]|->)${param}\\b`).test(uncommented),
  );
  return c`
    ${signature(name, operation, prefix)} {
      ${unused.map((param) => `(void)${param};`)}
      ${body}
    }
  `.text.replace(/^ +#/gm, '#');
}

export function structDefinition(name: string, fields: Parameters): string {
  return c`
    struct ${name} {
      ${declarators(fields).map((field) => `${field};`)}
    };
  `.text;
}

/** A field's key may carry an array size, as in `'keys[32]'`. */
function declarators(params: Parameters): string[] {
  return Object.entries(params).map(([name, type]) => `${toCode(type).text} ${name}`);
}

/** A comparison hook brings its own parentheses; clang warns of `if ((a == b))`. */
function withoutDoubledParentheses(body: string): string {
  return body.replace(/\b(if |while )\(\((.*)/g, (line, keyword: string, rest: string) => {
    let end = 0;
    for (let depth = 1; depth > 0 && end < rest.length; end++)
      depth += Number(rest[end] === '(') - Number(rest[end] === ')');
    const isAssignment = rest.slice(0, end).includes(' = ');
    return rest[end] === ')' && !isAssignment
      ? `${keyword}(${rest.slice(0, end)}${rest.slice(end + 1)}`
      : line;
  });
}
