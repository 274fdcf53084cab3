import { type Code, c, type Fragment, globalName, join } from '../model/code.js';
import type { Operation, Parameters } from '../model/operation.js';
import { withoutHiddenNames } from './hidden-names.js';
import { wrapComment, wrapLines } from './wrap.js';

/** Blocks of text with an empty line between them. */
export function paragraphs(blocks: readonly Fragment[]): string {
  return join(blocks, '\n\n').text;
}

export function comment(text: string, opener = '/**'): string {
  return wrapComment(text.replaceAll('*/', '* /').replaceAll('/*', '/ *'), opener).join('\n');
}

export type Signature = Pick<Operation, 'params' | 'returns' | 'variadic'>;

/** A function's result type, name and parameters, on one line however long. */
export function signature(name: string, { params, returns, variadic }: Signature): Code {
  const list = join([...declarators(params), variadic && '...'], ', ');
  return c`${returns ?? 'void'} ${globalName(name)}(${list.text ? list : 'void'})`;
}

export function prototype(name: string, operation: Signature, prefix = ''): string {
  return wrapLines(withoutHiddenNames(c`${prefix}${signature(name, operation)};`));
}

export function functionDefinition(name: string, operation: Operation, prefix = ''): string {
  // Hooks that print nothing can leave a parameter unused.
  const uncommented = operation.body.masked.replace(/\/\*[\s\S]*?\*\/|assert\(.*/g, '');
  const unused = Object.keys(operation.params).filter(
    (param) => !new RegExp(`(?<![\\w.]|->)${param}\\b`).test(uncommented),
  );
  const definition = c`
    ${prefix}${signature(name, operation)} {
      ${unused.map((param) => `(void)${param};`)}
      ${operation.body}
    }
  `;
  return wrapLines(withoutDoubledParentheses(withoutHiddenNames(definition)).replace(/^ +#/gm, '#'));
}

/** A macro that casts the last argument of the function of the same name. `&name` is still the function's address. */
export function castingMacro(name: string, { params }: Signature): string {
  const leading = Object.keys(params).slice(0, -1).join(', ');
  const { text } = c`${Object.values(params).at(-1)}`;
  return wrapLines(`#define ${name}(${leading}, ...) ${name}(${leading}, (${text})(__VA_ARGS__))`);
}

export function structDefinition(name: string, fields: Parameters): string {
  return c`
    struct ${name} {
      ${declarators(fields).map((field) => c`${field};`)}
    };
  `.text;
}

/** A field's key may carry an array size, as in `'keys[32]'`. */
function declarators(params: Parameters): Code[] {
  return Object.entries(params).map(([name, type]) => c`${type} ${name}`);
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
