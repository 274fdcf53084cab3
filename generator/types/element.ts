import { c } from '../model/code.js';
import { GeneratorError, quote } from '../model/errors.js';
import { normaliseTypeName } from '../model/identifiers.js';
import { CType, type Hooks, type Numeric } from '../model/type.js';
import { ForeignType } from './foreign-type.js';

export type ScalarName = `${'i' | 'u'}${8 | 16 | 32 | 64}` | 'f32' | 'f64' | 'bool';

/** A described type, a scalar such as `'i32'`, or the name of a C type such as `'unsigned long'`. */
export type Element = CType | ScalarName | (string & {});

type NumberRow = readonly [Numeric['form'], Numeric['bytes'], ...spellings: string[]];

const NUMBERS: readonly NumberRow[] = [
  ['signed', 1, 'int8_t', 'signed char'],
  ['signed', 2, 'int16_t', 'short'],
  ['signed', 4, 'int32_t', 'int'],
  ['signed', 8, 'int64_t', 'long long'],
  ['signed', undefined, 'long', 'ptrdiff_t', 'intptr_t'],
  ['unsigned', 1, 'uint8_t', 'unsigned char'],
  ['unsigned', 2, 'uint16_t', 'unsigned short'],
  ['unsigned', 4, 'uint32_t', 'unsigned', 'unsigned int'],
  ['unsigned', 8, 'uint64_t', 'unsigned long long'],
  ['unsigned', undefined, 'unsigned long', 'size_t', 'uintptr_t'],
  ['float', 4, 'float'],
  ['float', 8, 'double'],
];

// NaN must equal itself and have a place in the order, or one such key would break a table or a tree.
const FLOAT_HOOKS: Partial<Hooks> = {
  equal: (left, right) => c`wc_float_equal(${left}, ${right})`,
  less: (left, right) => c`wc_float_less(${left}, ${right})`,
  hash: (value, seed) => c`wc_hash_float(${value}, ${seed})`,
};

/** What to write for the names that JavaScript and TypeScript give their types. */
const JS_TYPE_CURES = new Map([
  ['boolean', "Write 'bool'"],
  ['number', "Write 'f64' for any JavaScript number, or an integer type such as 'i32'"],
  ['bigint', "Write 'i64' or 'u64'"],
  ['string', "Use string('Text')"],
  ['any', 'C cannot hold JavaScript values; store an index into an array of them'],
  ['object', "Describe it with record('Point', { x: 'f64', y: 'f64' })"],
]);

/** Names refused as C types. Other JavaScript type names could be a user's typedef, as `boolean` is in libjpeg. */
const NEVER_C_TYPE = /^([iuf]\d+|any|number|string)$/;

/** @internal What to write in place of a JavaScript type such as `'boolean'` or `Number`, if `name` is one. */
export function cureForJsType(name: string): string | undefined {
  return JS_TYPE_CURES.get(name.toLowerCase());
}

/** @internal Turns `'i32'` into `'int32_t'`, and checks any other C type name. */
export function spellType(owner: string, role: string, name: unknown): string {
  if (typeof name === 'string') {
    const sized = /^([iu])(8|16|32|64)$/.exec(name);
    if (sized) return `${sized[1] === 'u' ? 'u' : ''}int${sized[2]}_t`;
    if (name === 'f32' || name === 'f64') return name === 'f32' ? 'float' : 'double';
    const spelling = NEVER_C_TYPE.test(name) ? undefined : normaliseTypeName(name);
    if (spelling) return spelling;
  }
  throw new GeneratorError(`${owner}: its ${role} type is ${quote(name)}. ${cureFor(name)}.`);
}

function cureFor(type: unknown): string {
  if (Array.isArray(type) || (typeof type === 'string' && /\[\d*\]$/.test(type))) {
    return "For a list, use vector('Numbers', 'f64'); for a fixed set of fields, a record";
  }
  if (typeof type === 'object' && type !== null) {
    return "Give the fields a name, as in record('Point', { x: 'f64', y: 'f64' })";
  }
  return (
    cureForJsType(typeof type === 'function' ? type.name : String(type)) ??
    "Use a described type, 'i8' to 'u64', 'f32', 'f64', 'bool', " +
      'or a C type made of words and stars (typedef anything else in a userType)'
  );
}

/** @internal Explains a call such as `hashMap('i32', 'f64')`, which lacks the name that comes first. */
export function checkNameIsGiven(kind: string, name: unknown, parts: object, example: string): void {
  const cure = `The new type's name comes first, as in ${kind}(${example})`;
  if (typeof name !== 'string') {
    const given =
      name instanceof CType ? `is missing before ${name.name}` : `${quote(name)} is not a C identifier`;
    throw new GeneratorError(`The ${kind} name ${given}. ${cure}.`);
  }
  const [role] = Object.entries(parts).find(([, part]) => part === undefined) ?? [];
  if (role) throw new GeneratorError(`${name}: its ${role} type is undefined. ${cure}.`);
}

/** @internal The types that a container's factory was given, by role. */
export function resolveParts<Role extends string>(
  kind: string,
  name: string,
  parts: Readonly<Record<Role, Element>>,
): Record<Role, CType> {
  const entries = Object.entries<Element>(parts);
  checkNameIsGiven(kind, name, parts, entries.length > 1 ? "'Scores', 'i32', 'f64'" : "'Scores', 'f64'");
  const resolved = entries.map(([role, part]) => [role, resolveElement(name, role, part)]);
  return Object.fromEntries(resolved);
}

/** @internal The type that `element` stands for. `owner` and `role` are for the message when there is none. */
export function resolveElement(owner: string, role: string, element: Element): CType {
  if (element instanceof CType) return element;
  const spelling = spellType(owner, role, element);
  const row = NUMBERS.find((candidate) => candidate.includes(spelling, 2));
  return new ForeignType({
    kind: 'scalar',
    name: element,
    spelling,
    numeric: row && { form: row[0], bytes: row[1] },
    hooks: row?.[0] === 'float' ? FLOAT_HOOKS : {},
  });
}
