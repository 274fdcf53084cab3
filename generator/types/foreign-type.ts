import type { Capability } from '../model/capability.js';
import { addressOf, c } from '../model/code.js';
import { CType, type Hooks, type Numeric, type Traits } from '../model/type.js';

/** @internal */
export interface ForeignDescription {
  readonly kind: 'scalar' | 'userType';
  readonly name: string;
  readonly spelling: string;
  readonly forward?: string;
  readonly numeric?: Numeric;
  readonly copyCanFail?: boolean;
  readonly hooks: Partial<Hooks>;
  readonly missing?: readonly Capability[];
}

/** @internal A type that C or the user defines. Hooks that are not given behave as for an integer. */
export class ForeignType extends CType {
  readonly kind: string;
  readonly name: string;
  readonly spelling: string;
  readonly traits: Traits;
  readonly parts = {};
  /** Header text that must come before any use of the type. */
  readonly forward: string | undefined;
  protected readonly hooks: Hooks;
  private readonly missing: readonly Capability[];

  constructor(description: ForeignDescription) {
    super();
    const { hooks, spelling, numeric, missing = [], copyCanFail = false } = description;
    this.kind = description.kind;
    this.name = description.name;
    this.spelling = spelling;
    this.forward = description.forward;
    this.missing = missing;
    this.traits = {
      plain: !hooks.copy && !hooks.destroy && !missing.includes('copyable'),
      zeroDefault: !hooks.construct && !missing.includes('constructible'),
      copyCanFail,
      numeric,
    };
    const cast = spelling.endsWith('*') ? '(uintptr_t)' : '(uint64_t)';
    this.hooks = {
      construct: (target) =>
        numeric ? c`${target} = 0;` : c`memset(${addressOf(target)}, 0, sizeof(${this}));`,
      destroy: () => c``,
      copy: (target, source) => c`${target} = ${source};`,
      equal: (left, right) => c`(${left} == ${right})`,
      less: (left, right) => c`(${left} < ${right})`,
      hash: (value, seed) => c`wc_hash_word(${cast}${value}, ${seed})`,
      ...hooks,
    };
  }

  can(capability: Capability): boolean {
    return !this.missing.includes(capability);
  }
}
