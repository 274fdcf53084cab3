// The part of a user's module that JavaScript sees, and what each of its types becomes there.
import { GeneratorError } from '../../generator/model/errors.js';
import { GeneratedType } from '../../generator/model/generated-type.js';
import type { Module, UserFunction } from '../../generator/model/module.js';
import { inDependencyOrder } from '../../generator/model/order.js';
import type { CType } from '../../generator/model/type.js';
import { cureForJsType } from '../../generator/types/element.js';
import { descriptionOf } from '../glue/exports.js';
import { layoutOf } from '../glue/layout.js';
import { checkExportName, checkTypeName } from './js-names.js';

export interface JsModule {
  readonly module: Module;
  /** The strings, records and containers that cross to JavaScript, each after its parts. */
  readonly types: readonly GeneratedType[];
  /** The names of the types that users may name: the public ones, and those in a function's signature. */
  readonly exported: ReadonlySet<string>;
}

/** Refuses a module whose public types or functions cannot cross to JavaScript. */
export function jsModuleOf(module: Module): JsModule {
  const publicTypes = module.types.filter(
    (type) => type instanceof GeneratedType && type.visibility === 'public',
  );
  for (const type of publicTypes) {
    checkForm(type, type.name, `Give ${type.name} the option { visibility: 'private' } to keep it in C`);
  }
  for (const entry of module.functions) {
    checkExportName(entry.name);
    for (const type of signatureTypes(entry)) {
      checkForm(type, `The function ${entry.name}`, 'Give the function other types');
    }
  }
  const isGenerated = (type: CType): type is GeneratedType => type instanceof GeneratedType;
  const roots = [...publicTypes, ...module.functions.flatMap(signatureTypes)].filter(isGenerated);
  const types = inDependencyOrder(roots).filter(isGenerated);
  for (const { name } of types) checkTypeName(name);
  return { module, types, exported: new Set(roots.map(({ name }) => name)) };
}

export function isContainer(type: CType): boolean {
  return descriptionOf(type) !== undefined;
}

/** `'i32'`, `'bool'` and so on, however C spells the type; undefined for any other type. */
export function scalarName(type: CType): string | undefined {
  if (type.kind !== 'scalar') return undefined;
  const named = new Map([
    ['bool', 'bool'],
    ['char', 'i8'],
    ['wchar_t', 'i32'],
  ]).get(type.spelling);
  const { numeric } = type.traits;
  return named ?? (numeric && `${numeric.form[0].replace('s', 'i')}${8 * sizeOf(type)}`);
}

export function sizeOf(type: CType): number {
  const layout = layoutOf(type);
  if (!layout) throw new Error(`${type.name} has no known layout.`);
  return layout.size;
}

/** Whether `update` can lend the value of one element of `T`. */
export function canUpdate(T: CType): boolean {
  const value = Object.values(T.parts).at(-1);
  const { isIndexed = false, adapters } = descriptionOf(T) ?? {};
  // A map has `Claim` only if its values can be changed in place.
  return (isIndexed || Boolean(adapters?.Claim)) && value !== undefined && holdsContainer(value);
}

export function holdsContainer(type: CType): boolean {
  return isContainer(type) || (type.kind === 'record' && Object.values(type.parts).some(holdsContainer));
}

/** The built-in collection that a nested container is copied to. `Set` and `Map` cannot find a record by value. */
export function builtInFor(T: CType): 'Array' | 'Set' | 'Map' {
  const [key] = Object.values(T.parts);
  if (key.kind !== 'scalar' && key.kind !== 'string') return 'Array';
  return ({ sequence: 'Array', set: 'Set', map: 'Map' } as const)[descriptionOf(T)?.shape ?? 'sequence'];
}

function signatureTypes({ params, returns }: UserFunction): CType[] {
  return [...Object.values(params), ...(returns ? [returns] : [])];
}

function checkForm(type: CType, owner: string, cure: string): void {
  const culprit = inDependencyOrder([type]).find(
    (part) => !scalarName(part) && !isContainer(part) && part.kind !== 'record' && part.kind !== 'string',
  );
  if (!culprit) return;
  const spellingCure = culprit.kind === 'scalar' && cureForJsType(culprit.name);
  if (spellingCure) throw new GeneratorError(`${owner}: "${culprit.name}" is not a C type. ${spellingCure}.`);
  const what = { userType: 'user type', reference: 'reference to' }[culprit.kind] ?? 'C type';
  throw new GeneratorError(`${owner}: the ${what} ${culprit.name} has no JavaScript form. ${cure}.`);
}
