import type { Declaration } from '../model/definition.js';
import { codeOf, GeneratedType, membersUsed } from '../model/generated-type.js';
import type { Module } from '../model/module.js';
import type { Operation } from '../model/operation.js';
import {
  castingMacro,
  comment,
  functionDefinition,
  paragraphs,
  prototype,
  structDefinition,
} from './print.js';
import { wrapLines } from './wrap.js';

type Entry = readonly [suffix: string, operation: Operation];

/** The typedefs and structs that code outside the type needs. */
export function printTypes(T: GeneratedType): string {
  const { doc, fields } = T.definition;
  const exposed = [...T.declarations].filter(([, declaration]) => !declaration.internal);
  const own: [string, Declaration][] = fields ? [['', { doc, fields }]] : [];
  const structs = [...own, ...T.declarations].filter(([, declaration]) => 'fields' in declaration);
  return paragraphs([
    structs.map(([suffix]) => `typedef struct ${T.name}${suffix} ${T.name}${suffix};`),
    ...[...own, ...exposed].map(([suffix, declaration]) => printDeclaration(T.name + suffix, declaration)),
  ]);
}

/** Prototypes with their comments, and the inline functions. */
export function printInterface(module: Module, T: GeneratedType): string {
  const exposed = operationsIn(module, T).filter(([, operation]) => !operation.internal);
  const ordered = calleesFirst(T, exposed, (operation) => isInline(T, operation));
  return paragraphs(
    ordered.map(([suffix, operation]) => [
      comment(operation.doc),
      isInline(T, operation)
        ? functionDefinition(T.name + suffix, operation, 'static inline ')
        : prototype(T.name + suffix, operation, linkage(T)),
      operation.castsLastArgument && castingMacro(T.name + suffix, operation),
    ]),
  );
}

/** Prototypes of the internal functions that the wasm exports call. */
export function printExportedHelpers(T: GeneratedType): string[] {
  return [...T.operations]
    .filter(([, { internal, exported }]) => internal && exported)
    .map(([suffix, operation]) => prototype(T.name + suffix, operation, linkage(T)));
}

/** Internal structs and helpers, then every function that the interface only declares. */
export function printImplementation(module: Module, T: GeneratedType): string {
  const entries = operationsIn(module, T);
  const helpers = calleesFirst(
    T,
    entries.filter(([, operation]) => operation.internal),
    () => true,
  );
  const helperLinkage = ({ exported }: Operation): string => linkage(T) || (exported ? '' : 'static ');
  const calledBeforeDefined = helpers.filter(([suffix], index) =>
    helpers.slice(0, index).some(([, caller]) => membersUsed(T, caller).includes(suffix)),
  );
  const define = ([suffix, operation]: Entry, prefix: string): string => {
    // Parentheses keep a macro of the same name from expanding.
    const name = operation.castsLastArgument ? `(${T.name}${suffix})` : T.name + suffix;
    if (operation.alwaysInlined) return functionDefinition(name, operation, 'static WC_ALWAYS_INLINE ');
    return functionDefinition(name, operation, prefix + (operation.outOfLine ? 'WC_OUT_OF_LINE ' : ''));
  };
  return paragraphs([
    ...[...T.declarations]
      .filter(([, declaration]) => declaration.internal)
      .map(([suffix, declaration]) => printDeclaration(T.name + suffix, declaration)),
    calledBeforeDefined.map(([suffix, operation]) =>
      prototype(T.name + suffix, operation, helperLinkage(operation)),
    ),
    ...helpers.map((entry) => [comment(entry[1].doc, '/*'), define(entry, helperLinkage(entry[1]))]),
    ...entries
      .filter(([, operation]) => !operation.internal && !isInline(T, operation))
      .map((entry) => define(entry, linkage(T))),
  ]);
}

/** The operations of `T`, without those that give way to a name of the user's. */
function operationsIn({ types, functions }: Module, T: GeneratedType): Entry[] {
  const isTaken = (name: string): boolean =>
    types.some(({ spelling }) => spelling === name) || functions.some((entry) => entry.name === name);
  return [...T.operations].filter(([suffix, { givesWay }]) => !(givesWay && isTaken(T.name + suffix)));
}

function printDeclaration(name: string, declaration: Declaration): string {
  const text =
    'fields' in declaration ? structDefinition(name, declaration.fields) : wrapLines(declaration.code.text);
  return `${comment(declaration.doc)}\n${text}`;
}

function linkage(T: GeneratedType): string {
  return T.visibility === 'static' ? 'WC_LOCAL ' : '';
}

/** A function can stand in a header only if all that it mentions is declared there. */
function isInline(T: GeneratedType, operation: Operation): boolean {
  if (!operation.inline || /\b(wc_|WC_(?!LVALUE))/.test(operation.body.text)) return false;
  return codeOf(operation).uses.every(({ type, member }) => {
    if (!member || !(type instanceof GeneratedType)) return true;
    const isInternal = (type.operations.get(member) ?? type.declarations.get(member))?.internal;
    return !isInternal && (type.visibility === 'public' || T.visibility !== 'public');
  });
}

/** Keeps the table's order, except that a function printed with its body (`hasBody`) follows those that it calls. */
function calleesFirst(
  T: GeneratedType,
  entries: readonly Entry[],
  hasBody: (operation: Operation) => boolean,
): Entry[] {
  const waiting = new Map(entries);
  const ordered: Entry[] = [];
  const visit = (suffix: string): void => {
    const operation = waiting.get(suffix);
    if (!operation) return;
    waiting.delete(suffix);
    if (hasBody(operation)) membersUsed(T, operation).forEach(visit);
    ordered.push([suffix, operation]);
  };
  for (const [suffix] of entries) visit(suffix);
  return ordered;
}
