// What `wasm-collections build` writes about a module.
import type { Binding } from '../containers/base/binding.js';
import type { Codec, NO_MATCH } from '../elements/codecs/codec.js';
import type { Front, REPORT_STORE } from '../object/front.js';

/**
 * A format fixes the table's shape, and the exports and struct layouts that the classes rely on. Users keep their
 * files, so every format stays readable: test/fixtures/ has a module of each. To change any of those, raise this
 * number and keep the old way for older tables.
 */
const NEWEST_FORMAT = 1;

export type ScalarType = `${'i' | 'u'}${8 | 16 | 32 | 64}` | 'f32' | 'f64' | 'bool';

export interface StringType {
  readonly form: 'string';
  readonly name: string;
  readonly charBytes: 1 | 2 | 4;
}

type Codecs = readonly Codec<unknown>[];

export interface RecordType {
  readonly form: 'record';
  readonly name: string;
  readonly size: number;
  readonly fields: readonly (readonly [name: string, type: Type, offset: number])[];
  // Each calls the method of its name on the codec of each field.
  check(codecs: Codecs, record: object, labels: readonly string[]): unknown[];
  probe(codecs: Codecs, record: object, none: typeof NO_MATCH): unknown[] | typeof NO_MATCH;
  read(codecs: Codecs, address: number): object;
  write(codecs: Codecs, address: number, values: unknown[]): void;
}

export interface ContainerType {
  readonly form: 'container';
  readonly name: string;
  readonly kind: string;
  /** The class of the kind. The table brings it, so that a bundle holds only the kinds in use. */
  readonly base: ContainerClass;
  readonly index: number;
  readonly size: number;
  readonly parts: readonly Type[];
  readonly copiesTo: 'Array' | 'Set' | 'Map';
  readonly canUpdate: boolean;
}

export type ContainerClass = new (
  binding: Binding,
  ...rest: unknown[]
) => Front & { dispose(): void; [REPORT_STORE](): void };

export type Type = ScalarType | StringType | RecordType | ContainerType;

export interface FunctionEntry {
  readonly name: string;
  readonly params: readonly (readonly [name: string, type: Type])[];
  readonly returns?: Type;
}

export interface Table {
  readonly format: number;
  readonly name: string;
  readonly fingerprint: number;
  readonly classes: readonly ContainerType[];
  readonly functions: readonly FunctionEntry[];
}

export function isContainerType(type: Type | undefined): type is ContainerType {
  return typeof type === 'object' && type.form === 'container';
}

export function checkFormat({ name, format }: Table): void {
  if (format <= NEWEST_FORMAT) return;
  throw new Error(
    `The files of the module "${name}" have format ${format}, but this release of wasm-collections reads ` +
      `only up to ${NEWEST_FORMAT}. Upgrade wasm-collections`,
  );
}
