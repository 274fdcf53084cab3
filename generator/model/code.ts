import type { Capability } from './capability.js';

/** A type as code sees it. `CType` is the one implementation, and builds on this file. */
export interface MentionedType {
  readonly kind: string;
  readonly spelling: string;
  member(suffix: string): Code;
  can(capability: Capability): boolean;
}

/** What a piece of code depends on: a type, one of its members, or something that the type must be able to do. */
export interface Use {
  readonly type: MentionedType;
  readonly member?: string;
  readonly capability?: Capability;
}

/** C text, with a record of the types, members and capabilities that it uses. */
export class Code {
  constructor(
    readonly text: string,
    readonly uses: readonly Use[] = [],
    /** `text` with a `MASK` for each character of a name that the user chose. */
    readonly masked: string = text,
  ) {}
}

export const MASK = '@';

/** The name of a type, function or hook. The printer renames any local variable that would hide it. */
export function globalName(name: string, uses: readonly Use[] = []): Code {
  return new Code(name, uses, name.replace(/\w/g, MASK));
}

/** `false` and `undefined` print nothing, so `${condition && c`...`}` reads naturally. */
export type Fragment = Code | MentionedType | string | number | false | undefined | readonly Fragment[];

/**
 * Builds C from a template, without the template's own indentation.
 *
 * `${T}` prints a type and `${T}Push` names its member; both are recorded. A fragment of several lines takes
 * the indentation of its line, an array prints one item a line, and a line that its fragments leave empty is dropped.
 */
export function c(template: TemplateStringsArray, ...fragments: Fragment[]): Code {
  const literals = dedent(template.raw);
  const following = literals.slice(1);
  const codes = fragments.map((fragment, index) => {
    const member = isType(fragment) && /^\w*/.exec(following[index])?.[0];
    if (!member) return toCode(fragment);
    following[index] = following[index].slice(member.length);
    return fragment.member(member);
  });
  const fill = (form: 'text' | 'masked'): string => {
    let text = literals[0];
    codes.forEach((code, index) => {
      const indentation = /^ */.exec(text.slice(text.lastIndexOf('\n') + 1))?.[0];
      text += (code[form].replaceAll('\n', `\n${indentation}`) || NOTHING) + following[index];
    });
    return tidy(text);
  };
  return new Code(
    fill('text'),
    codes.flatMap((code) => code.uses),
    fill('masked'),
  );
}

/** Joins the fragments that print something. */
export function join(fragments: readonly Fragment[], separator: string): Code {
  const codes = fragments.map(toCode);
  return new Code(
    codes.flatMap((code) => code.text || []).join(separator),
    codes.flatMap((code) => code.uses),
    codes.flatMap((code) => code.masked || []).join(separator),
  );
}

export function toCode(fragment: Fragment): Code {
  if (fragment instanceof Code) return fragment;
  if (fragment === false || fragment === undefined) return new Code('');
  if (isType(fragment)) return globalName(fragment.spelling, [{ type: fragment }]);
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
  return code.text.startsWith('*')
    ? new Code(code.text.slice(1), code.uses, code.masked.slice(1))
    : c`&${code}`;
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

function isType(fragment: Fragment): fragment is MentionedType {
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
