import type { Capability } from '../model/capability.js';
import { type Code, c, type Fragment, globalName, join, toCode } from '../model/code.js';
import { checkObject, GeneratorError, quote } from '../model/errors.js';
import { checkLocalName } from '../model/identifiers.js';
import { attempt, type CType, type Hooks } from '../model/type.js';
import { spellType } from './element.js';
import { ForeignType } from './foreign-type.js';

/**
 * Each hook names a macro or function that takes values; a macro may take their address. A `null` hook means that
 * the type cannot do that, and operations that need it are left out.
 */
export interface UserTypeOptions {
  /** The C type. Its values must survive being moved with `memcpy`. */
  readonly type: string;
  /** Header text that declares the type and its hooks. */
  readonly forward?: string;
  /** `ctor(x)`. By default the value is all zero bytes. */
  readonly ctor?: string | null;
  /** `dtor(x)`. By default nothing happens. */
  readonly dtor?: string | null;
  /** `copy(dst, src)`, where `dst` is raw memory. By default `=`. */
  readonly copy?: string | null;
  /** The `copy` hook yields 0 when it runs out of memory, and the container then undoes its operation. */
  readonly copyCanFail?: boolean;
  /** `equal(a, b)`. By default `==`. */
  readonly equal?: string | null;
  /** `less(a, b)`. By default `<`. */
  readonly less?: string | null;
  /** `identify(x)`, an integer that is the same for equal values. By default a cast. */
  readonly identify?: string | null;
}

const CAPABILITY_OF = {
  ctor: 'constructible',
  dtor: 'destructible',
  copy: 'copyable',
  equal: 'comparable',
  less: 'orderable',
  identify: 'hashable',
} as const satisfies Record<string, Capability>;

const HOOK_NAMES = Object.keys(CAPABILITY_OF) as (keyof typeof CAPABILITY_OF)[];

/** @internal The cast goes by way of an integer, so that -Wcast-qual accepts it. */
export const LVALUE_MACRO = `/* A hook's argument without its const, so that a macro may pass on its address. */
#define WC_LVALUE(Type, value) (*(Type*)(uintptr_t)&(value))`;

/** A C type of your own, with hooks that say how containers treat its values. */
export function userType(options: UserTypeOptions): CType {
  checkObject('userType', 'the options', options, ['type', 'forward', 'copyCanFail', ...HOOK_NAMES]);
  const spelling = spellType('userType', 'C', options.type);
  const { forward, ctor, dtor, copy, equal, less, identify, copyCanFail = false } = options;
  if (forward !== undefined && typeof forward !== 'string') {
    throw new GeneratorError(`${spelling}: forward must be header text, not ${quote(forward)}.`);
  }
  if (typeof copyCanFail !== 'boolean' || (copyCanFail && !copy)) {
    throw new GeneratorError(`${spelling}: copyCanFail must be a boolean, and needs a copy hook.`);
  }
  for (const hook of HOOK_NAMES) {
    if (options[hook] != null) checkLocalName(`${spelling}: the ${hook} hook`, options[hook]);
  }

  // The extra parentheses keep a carelessly written macro correct.
  const call = (hook: string, ...operands: Fragment[]): Code =>
    c`${globalName(hook)}(${join(operands, ', ')})`;
  const written = (target: Fragment): Code => c`(${target})`;
  // A plain variable is never const. Anything else may be reached through a const pointer.
  const read = (value: Fragment): Code =>
    /^\w+$/.test(toCode(value).text) ? c`(${value})` : c`WC_LVALUE(${globalName(spelling)}, ${value})`;
  const hooks: Partial<Hooks> = {};
  if (ctor) hooks.construct = (target) => c`${call(ctor, written(target))};`;
  if (dtor) hooks.destroy = (target) => c`${call(dtor, written(target))};`;
  if (copy) {
    hooks.copy = (target, source, onFailure) => {
      const copying = call(copy, written(target), read(source));
      return attempt(copyCanFail ? c`(${copying})` : copying, copyCanFail, onFailure);
    };
  }
  if (identify)
    hooks.hash = (value, seed) => c`wc_hash_word((uint64_t)(${call(identify, read(value))}), ${seed})`;
  if (equal) hooks.equal = (left, right) => c`(${call(equal, read(left), read(right))})`;
  if (less) hooks.less = (left, right) => c`(${call(less, read(left), read(right))})`;

  const missing = HOOK_NAMES.filter((hook) => options[hook] === null).map((hook) => CAPABILITY_OF[hook]);
  return new ForeignType({
    kind: 'userType',
    name: spelling,
    spelling,
    forward,
    copyCanFail,
    hooks,
    missing,
  });
}
