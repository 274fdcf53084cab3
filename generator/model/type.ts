import type { Capability } from './capability.js';
import { Code, c, type Fragment, globalName, ifThen, join, toCode } from './code.js';
import { GeneratorError } from './errors.js';

/** @internal */
export interface Numeric {
  readonly form: 'signed' | 'unsigned' | 'float';
  /** Undefined where it depends on the platform, as for `long`. */
  readonly bytes: 1 | 2 | 4 | 8 | undefined;
}

/** @internal The C that constructs, destroys, copies, compares and hashes a value. Operands are lvalues. */
export interface Hooks {
  construct(target: Fragment, onFailure: Fragment): Code;
  destroy(target: Fragment): Code;
  copy(target: Fragment, source: Fragment, onFailure: Fragment): Code;
  equal(left: Fragment, right: Fragment): Code;
  less(left: Fragment, right: Fragment): Code;
  hash(value: Fragment, seed: Fragment): Code;
}

/** @internal Properties of an element type that let a container use simpler or faster code. */
export interface Traits {
  /** Copying is `=`, and there is nothing to destroy. */
  readonly plain: boolean;
  /** The default value is all zero bytes. */
  readonly zeroDefault: boolean;
  /** Copying may report a failed allocation. */
  readonly copyCanFail: boolean;
  /** Set for numbers, which containers may sort and search by their bits. */
  readonly numeric?: Numeric;
}

const CURES: Record<Capability, string> = {
  constructible: 'ctor',
  destructible: 'dtor',
  copyable: 'copy',
  comparable: 'equal',
  orderable: 'less',
  hashable: 'identify',
};

/**
 * A C type that can be an element. Every value can be moved with `memcpy`.
 *
 * Code that calls one of the hooks below records the capability that it needs, so an operation
 * is left out automatically when its element cannot support it.
 */
export abstract class CType {
  /** What made the type: `'vector'`, `'record'`, `'scalar'` and so on. */
  abstract readonly kind: string;
  /** The prefix of the type's functions, and its name in messages. */
  abstract readonly name: string;
  /** @internal The type as C spells it. */
  abstract readonly spelling: string;
  /** @internal */
  abstract readonly traits: Traits;
  /** @internal The types that this one is made of, by role. */
  abstract readonly parts: Readonly<Record<string, CType>>;
  /** @internal */
  protected abstract readonly hooks: Hooks;

  /** @internal */
  abstract can(capability: Capability): boolean;

  /** @internal The name of a function or helper type of this type. */
  member(suffix: string): Code {
    return globalName(this.name + suffix, [{ type: this, member: suffix }]);
  }

  /** @internal A statement that gives raw memory the default value, and runs `onFailure` if it cannot. */
  construct(target: Fragment, onFailure: Fragment): Code {
    return this.needing('constructible', () => this.hooks.construct(target, onFailure));
  }

  /** @internal A statement that ends a value's life; empty for plain types. */
  destroy(target: Fragment): Code {
    return this.needing('destructible', () => this.hooks.destroy(target));
  }

  /** @internal A statement that copies into raw memory. When `onFailure` runs, `target` owns nothing. */
  copy(target: Fragment, source: Fragment, onFailure: Fragment): Code {
    return this.needing('copyable', () => this.hooks.copy(target, source, onFailure));
  }

  /** @internal As `copy`, into a new variable `name`. */
  declareCopy(name: string, source: Fragment, onFailure: Fragment): Code {
    const copy = this.copy(name, source, onFailure);
    return copy.text.startsWith(`${name} = `) ? c`${this} ${copy}` : join([c`${this} ${name};`, copy], '\n');
  }

  /** @internal An expression that needs no parentheses as an operand of `!` or `&&`. */
  equal(left: Fragment, right: Fragment): Code {
    return this.needing('comparable', () => this.hooks.equal(left, right));
  }

  /** @internal An expression that needs no parentheses as an operand of `!` or `&&`. */
  less(left: Fragment, right: Fragment): Code {
    return this.needing('orderable', () => this.hooks.less(left, right));
  }

  /** @internal A well-mixed `uint64_t` expression. Feed it back as `seed` to hash several values. */
  hash(value: Fragment, seed: Fragment): Code {
    return this.needing('hashable', () => this.hooks.hash(value, seed));
  }

  /** @internal Throws unless this type has the capabilities. The message calls it the `role` type of `owner`. */
  require(owner: string, role: string, ...capabilities: Capability[]): void {
    const missing = capabilities.find((capability) => !this.can(capability));
    if (!missing) return;
    const culprit = this.innermostWithout(missing);
    const cure =
      culprit.kind === 'userType'
        ? `Give ${culprit.name} the hook '${CURES[missing]}'`
        : `A ${culprit.kind} such as ${culprit.name} never is; choose another type`;
    throw new GeneratorError(`${owner}: its ${role} type ${this.name} is not ${missing}. ${cure}.`);
  }

  private innermostWithout(capability: Capability): CType {
    const part = Object.values(this.parts).find((candidate) => !candidate.can(capability));
    return part ? part.innermostWithout(capability) : this;
  }

  private needing(capability: Capability, spell: () => Code): Code {
    const code = this.can(capability) ? spell() : toCode(undefined);
    return new Code(code.text, [...code.uses, { type: this, capability }], code.masked);
  }
}

/** @internal A statement that makes `call` and, if `canFail`, runs `onFailure` when it returns 0. */
export function attempt(call: Code, canFail: boolean, onFailure: Fragment): Code {
  return canFail ? ifThen(c`!${call}`, onFailure) : c`${call};`;
}
