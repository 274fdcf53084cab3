import type { Capability } from './capability.js';
import { addressOf, type Code, c, join, type MentionedType } from './code.js';
import type { Declaration, Definition } from './definition.js';
import { checkObject, GeneratorError, quote } from './errors.js';
import { checkGlobalName } from './identifiers.js';
import { entriesOf, type Operation } from './operation.js';
import { attempt, CType, type Hooks, type Traits } from './type.js';

/**
 * `public`: declared in the module's header. `private`: linkable, but declared only in the private header.
 * `static`: defined in the private header, so it adds no symbol to the program.
 */
export type Visibility = 'public' | 'private' | 'static';

export interface TypeOptions {
  readonly visibility?: Visibility;
}

/** @internal */
export interface Blueprint {
  readonly kind: string;
  readonly name: string;
  readonly parts: Readonly<Record<string, CType>>;
  readonly options: TypeOptions | undefined;
  /** The names of the options that the kind accepts in addition to `visibility`. */
  readonly ownOptions?: readonly string[];
  readonly spelling?: string;
  readonly traits?: Traits;
  /** Overrides the default hooks, which call the type's own `Dtor`, `Copy` and so on. */
  hooks?(T: GeneratedType): Partial<Hooks>;
  /** By default a type has a capability if it has the operation for it. This overrides that. */
  readonly capabilities?: Partial<Record<Capability, boolean>>;
  define(T: GeneratedType): Definition;
}

const VISIBILITIES: readonly unknown[] = ['public', 'private', 'static'];
const MAX_DEPTH = 256;
const CONTAINER_TRAITS: Traits = { plain: false, zeroDefault: true, copyCanFail: true };
const OPERATION_FOR: Record<Capability, string> = {
  constructible: 'Ctor',
  destructible: 'Dtor',
  copyable: 'Copy',
  comparable: 'Equal',
  orderable: 'Less',
  hashable: 'Hash',
};

/** A type whose C the generator writes: a container, a record or a reference. */
export class GeneratedType extends CType {
  readonly kind: string;
  readonly name: string;
  readonly visibility: Visibility;
  /** @internal */
  readonly spelling: string;
  /** @internal */
  readonly traits: Traits;
  /** @internal */
  readonly parts: Readonly<Record<string, CType>>;
  /** @internal */
  readonly definition: Definition;
  /** @internal */
  readonly declarations: ReadonlyMap<string, Declaration>;
  /** @internal The operations that this instance's parts can support, without helpers that none calls. */
  readonly operations: ReadonlyMap<string, Operation>;
  /** @internal */
  protected readonly hooks: Hooks;
  private readonly depth: number;
  private readonly capabilities: Partial<Record<Capability, boolean>>;

  /** @internal */
  constructor(blueprint: Blueprint) {
    super();
    const { kind, name, parts, options = {}, ownOptions = [] } = blueprint;
    if (!blueprint.spelling) checkGlobalName(`The ${kind} name`, name);
    checkObject(name, 'the options', options, ['visibility', ...ownOptions]);
    const { visibility = 'public' } = options;
    if (!VISIBILITIES.includes(visibility)) {
      throw new GeneratorError(
        `${name}: visibility ${quote(visibility)} is unknown. Use public, private or static.`,
      );
    }
    for (const [role, part] of Object.entries(parts)) part.require(name, role, 'destructible');
    const depths = Object.values(parts).map((part) => (part instanceof GeneratedType ? part.depth : 0));
    this.depth = 1 + depths.reduce((deepest, depth) => Math.max(deepest, depth), 0);
    if (this.depth > MAX_DEPTH) throw new GeneratorError(`${name}: types nest at most ${MAX_DEPTH} deep.`);
    this.kind = kind;
    this.name = name;
    this.visibility = visibility;
    this.spelling = blueprint.spelling ?? name;
    this.traits = blueprint.traits ?? CONTAINER_TRAITS;
    this.parts = parts;
    this.capabilities = blueprint.capabilities ?? { constructible: true };
    this.hooks = { ...containerHooks(this), ...blueprint.hooks?.(this) };
    this.definition = blueprint.define(this);
    this.declarations = new Map(entriesOf(this.definition.declarations));
    this.operations = supportedOperations(this, new Map(entriesOf(this.definition.operations)));
  }

  /** @internal */
  can(capability: Capability): boolean {
    return this.capabilities[capability] ?? this.operations.has(OPERATION_FOR[capability]);
  }
}

function containerHooks(T: GeneratedType): Hooks {
  return {
    construct: (target) => c`memset(${addressOf(target)}, 0, sizeof(${T}));`,
    destroy: (target) => c`${T}Dtor(${addressOf(target)});`,
    copy: (target, source, onFailure) =>
      attempt(c`${T}Copy(${addressOf(target)}, ${addressOf(source)})`, T.traits.copyCanFail, onFailure),
    equal: (left, right) => c`${T}Equal(${addressOf(left)}, ${addressOf(right)})`,
    less: (left, right) => c`${T}Less(${addressOf(left)}, ${addressOf(right)})`,
    hash: (value, seed) => c`${T}Hash(${addressOf(value)}, ${seed})`,
  };
}

/** @internal Signature and body as one piece, to see what an operation mentions. */
export function codeOf(operation: Operation): Code {
  return join([operation.returns, ...Object.values(operation.params), operation.body], ' ');
}

/** @internal The suffixes of `T`'s members that an operation mentions. */
export function membersUsed(T: CType, operation: Operation): string[] {
  return codeOf(operation).uses.flatMap(({ type, member }) => (type === T && member ? [member] : []));
}

/**
 * @internal Removes each operation that needs a missing capability or a missing function, directly or not,
 * and then the internal ones that nothing calls. `inherited` are operations of `T` that are defined outside `table`.
 */
export function supportedOperations(
  T: GeneratedType,
  table: ReadonlyMap<string, Operation>,
  inherited: ReadonlyMap<string, Operation> = new Map(),
): Map<string, Operation> {
  const supported = new Map(table);
  const exists = (type: MentionedType, member: string): boolean =>
    type instanceof GeneratedType &&
    (type.declarations.has(member) ||
      (type === T ? supported.has(member) || inherited.has(member) : type.operations.has(member)));
  for (let before = -1; before !== supported.size; ) {
    before = supported.size;
    for (const [suffix, operation] of supported) {
      const isSupported = codeOf(operation).uses.every(
        ({ type, member, capability }) =>
          (!capability || type.can(capability)) && (!member || exists(type, member)),
      );
      if (!isSupported) supported.delete(suffix);
    }
  }
  const called = new Set(
    [...supported].flatMap(([suffix, operation]) => (operation.internal ? [] : [suffix])),
  );
  for (const suffix of called) {
    const operation = supported.get(suffix);
    if (operation) for (const member of membersUsed(T, operation)) called.add(member);
  }
  return new Map([...supported].filter(([suffix]) => called.has(suffix)));
}
