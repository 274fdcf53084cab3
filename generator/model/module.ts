import { type Element, resolveElement } from '../types/element.js';
import { checkObject, GeneratorError, quote } from './errors.js';
import { checkGlobalName, checkLocalName } from './identifiers.js';
import { checkNames } from './names.js';
import { inDependencyOrder } from './order.js';
import { CType } from './type.js';

/** Names of macros or functions. Give `malloc`, `realloc` and `free` together or not at all. */
export interface AllocatorOptions {
  /** C text that declares them. */
  readonly forward?: string;
  readonly malloc?: string;
  readonly realloc?: string;
  readonly free?: string;
  /** `outOfMemory(bytes)`. If it returns, the operation reports failure. By default it aborts. */
  readonly outOfMemory?: string;
}

/** A function that one of `cFiles` defines. Containers and strings arrive by pointer, the rest by value. */
export interface FunctionSignature {
  readonly params?: Readonly<Record<string, Element>>;
  readonly returns?: Element;
}

export interface ModuleOptions {
  /** How many `.c` files share the definitions. By default one. */
  readonly sources?: number;
  readonly allocator?: AllocatorOptions;
  /** Your own `.c` and `.h` files for `wasm-collections build`, relative to the config. */
  readonly cFiles?: readonly string[];
  /** Functions of `cFiles` that JavaScript may call. The module's header declares them. */
  readonly functions?: Readonly<Record<string, FunctionSignature>>;
}

/** @internal */
export interface UserFunction {
  readonly name: string;
  readonly params: Readonly<Record<string, CType>>;
  readonly returns: CType | undefined;
}

/** A checked description of one C module. */
export interface Module {
  readonly name: string;
  /** The listed types and all that they are made of: each once, after its parts. */
  readonly types: readonly CType[];
  /** @internal */
  readonly sources: number;
  /** @internal */
  readonly allocator: AllocatorOptions;
  /** @internal */
  readonly cFiles: readonly string[];
  /** @internal */
  readonly functions: readonly UserFunction[];
  /** @internal Each type's code goes to files of its own in `types/`, which the module's files include. */
  readonly filePerType?: boolean;
}

const MAX_SOURCES = 256;

/** Describes a module. Types that the listed ones are made of are included automatically. */
export function defineModule(name: string, types: readonly CType[], options: ModuleOptions = {}): Module {
  if (Array.isArray(name)) {
    throw new GeneratorError("The module's name comes first, as in defineModule('geo', [...]).");
  }
  if (typeof name !== 'string' || !/^[A-Za-z]\w{0,127}$/.test(name)) {
    throw new GeneratorError(
      `The module name ${quote(name)} must be up to 128 ASCII letters, digits and _, starting with a letter.`,
    );
  }
  if (!Array.isArray(types))
    throw new GeneratorError(`${name}: the types must be an array, not ${quote(types)}.`);
  const stray = types.findIndex((type) => !(type instanceof CType));
  if (stray >= 0) {
    throw new GeneratorError(
      `${name}: entry ${stray} of the types is ${quote(types[stray])}. List what a factory such as vector() returns.`,
    );
  }
  checkObject(name, 'the options', options, ['sources', 'allocator', 'cFiles', 'functions']);
  const { sources = 1, allocator = {}, cFiles = [] } = options;
  if (!Number.isInteger(sources) || sources < 1 || sources > MAX_SOURCES) {
    throw new GeneratorError(
      `${name}: sources must be a whole number from 1 to ${MAX_SOURCES}, not ${quote(sources)}.`,
    );
  }
  if (!Array.isArray(cFiles) || cFiles.some((path) => typeof path !== 'string')) {
    throw new GeneratorError(`${name}: cFiles must be an array of paths.`);
  }
  checkAllocator(name, allocator);
  const functions = resolveFunctions(name, options.functions ?? {});
  const module = {
    name,
    types: inDependencyOrder([...types, ...signatureTypes(functions)]),
    sources,
    allocator,
    cFiles,
    functions,
  };
  checkNames(
    name,
    module.types,
    functions.map((entry) => entry.name),
  );
  return module;
}

/** @internal */
export function isModule(value: unknown): value is Module {
  const { name, types, functions } = (value ?? {}) as Partial<Module>;
  const hasTypes = Array.isArray(types) && types.every((type) => type instanceof CType);
  return typeof name === 'string' && hasTypes && Array.isArray(functions);
}

/** @internal The types that the functions take or return. */
export function signatureTypes(functions: readonly UserFunction[]): CType[] {
  return functions.flatMap(({ params, returns }) => [...Object.values(params), returns ?? []].flat());
}

function checkAllocator(name: string, allocator: AllocatorOptions): void {
  checkObject(name, 'the allocator', allocator, ['forward', 'malloc', 'realloc', 'free', 'outOfMemory']);
  const { forward, ...hooks } = allocator;
  if (forward !== undefined && typeof forward !== 'string') {
    throw new GeneratorError(`${name}: the allocator's forward must be C text, not ${quote(forward)}.`);
  }
  for (const [hook, value] of Object.entries(hooks)) {
    if (value !== undefined) checkLocalName(`${name}: the allocator's ${hook}`, value);
  }
  if ([hooks.malloc, hooks.realloc, hooks.free].filter(Boolean).length % 3 !== 0) {
    throw new GeneratorError(`${name}: the allocator needs malloc, realloc and free together.`);
  }
}

function resolveFunctions(
  module: string,
  functions: Readonly<Record<string, FunctionSignature>>,
): UserFunction[] {
  checkObject(module, 'the functions', functions);
  return Object.entries(functions).map(([name, signature]) => {
    checkGlobalName(`${module}: the function name`, name);
    checkObject(name, 'the signature', signature, ['params', 'returns']);
    const { params = {}, returns } = signature;
    checkObject(name, 'params', params);
    const resolved = Object.entries(params).map(([param, element]): [string, CType] => {
      checkLocalName(`${name}: the parameter name`, param);
      return [param, resolveElement(name, param, element)];
    });
    const isVoid = returns === undefined || returns === 'void';
    return {
      name,
      params: Object.fromEntries(resolved),
      returns: isVoid ? undefined : resolveElement(name, 'result', returns),
    };
  });
}
