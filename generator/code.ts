import type { Capability, CType } from './type.js';

/** What a piece of code leans on: a type, one of its members, or something that the type must be able to do. */
export interface Use {
  readonly type: CType;
  readonly member?: string;
  readonly capability?: Capability;
}

/** C text that remembers what it mentions. */
export class Code {
  constructor(
    readonly text: string,
    readonly uses: readonly Use[] = [],
    /** The part of `text` that templates spelled out, where a user's type name must not turn up. */
    readonly literalText: string = '',
  ) {}
}

/** `false` and `undefined` print nothing, so `${condition && c`...`}` reads naturally. */
export type Fragment = Code | CType | string | number | false | undefined | readonly Fragment[];

/**
 * Builds C from a template, without the template's own indentation.
 *
 * `${T}` prints a type and `${T}Push` names its member; both are recorded. A fragment of several lines takes
 * the indentation of its line, an array prints one item a line, and a line left empty by its fragments goes.
 */
export function c(template: TemplateStringsArray, ...fragments: Fragment[]): Code {
  const literals = dedent(template.raw);
  const uses: Use[] = [];
  let text = literals[0];
  let literalText = text;
  fragments.forEach((fragment, index) => {
    let following = literals[index + 1];
    let code: Code;
    if (isType(fragment)) {
      const member = /^\w*/.exec(following)?.[0] ?? '';
      following = following.slice(member.length);
      code = member ? fragment.member(member) : toCode(fragment);
    } else {
      code = toCode(fragment);
    }
    const indentation = /^ */.exec(text.slice(text.lastIndexOf('\n') + 1))?.[0];
    text += (code.text.replaceAll('\n', `\n${indentation}`) || NOTHING) + following;
    literalText += ` ${code.literalText} ${following}`;
    uses.push(...code.uses);
  });
  return new Code(tidy(text), uses, literalText);
}

/** Joins the fragments that print something. */
export function join(fragments: readonly Fragment[], separator: string): Code {
  const codes = fragments.map(toCode);
  return new Code(
    codes.flatMap((code) => code.text || []).join(separator),
    codes.flatMap((code) => code.uses),
    codes.map((code) => code.literalText).join(' '),
  );
}

export function toCode(fragment: Fragment): Code {
  if (fragment instanceof Code) return fragment;
  if (fragment === false || fragment === undefined) return new Code('');
  if (isType(fragment)) return new Code(fragment.spelling, [{ type: fragment }]);
  return typeof fragment === 'object' ? join(fragment, '\n') : new Code(String(fragment));
}

/** A pointer through which `target` may be changed. */
export function pointer(target: Fragment): Code {
  return c`${target}*`;
}

/** A read-only pointer, spelled correctly also when `target` is itself a pointer. */
export function constPointer(target: Fragment): Code {
  return toCode(target).text.endsWith('*') ? c`${target} const*` : c`const ${target}*`;
}

/** `&lvalue`, without the clutter of `&*pointer`. */
export function addressOf(lvalue: Fragment): Code {
  const code = toCode(lvalue);
  return code.text.startsWith('*') ? new Code(code.text.slice(1), code.uses, code.literalText) : c`&${code}`;
}

/** `if (condition) action`, with braces only when the action needs them. */
export function ifThen(condition: Fragment, action: Fragment): Code {
  return toCode(action).text.includes('\n')
    ? c`
      if (${condition}) {
        ${action}
      }`
    : c`if (${condition}) ${action}`;
}

/** Marks where an empty fragment stood, until `tidy` has seen whether its line holds anything else. */
const NOTHING = '\0';

function isType(fragment: Fragment): fragment is CType {
  return typeof fragment === 'object' && 'spelling' in fragment;
}

function dedent(literals: readonly string[]): readonly string[] {
  const margin = /^\n( *)/.exec(literals[0])?.[1];
  if (margin === undefined) return literals;
  const lineStart = new RegExp(`\\n {0,${margin.length}}`, 'g');
  return literals.map((literal) => literal.replace(lineStart, '\n'));
}

function tidy(text: string): string {
  return text
    .split('\n')
    .filter((line) => !line.includes(NOTHING) || line.replaceAll(NOTHING, '').trim() !== '')
    .map((line) => line.replaceAll(NOTHING, '').trimEnd())
    .join('\n')
    .replace(/^\n+|\n+$/g, '');
}
