import { AnyCodec } from './codecs/any-codec.js';
import { BigIntCodec } from './codecs/bigint-codec.js';
import type { Codec, CodecSource } from './codecs/codec.js';
import { NumberCodec } from './codecs/number-codec.js';
import { StringCodec } from './codecs/string-codec.js';
import type { ElementType } from './element-types.js';
import type { VectorExports } from './generated/sequence.js';
import type { Image } from './runtime/compile.js';
import { wrongType } from './runtime/errors.js';
import type { Heap } from './runtime/heap.js';
import { type Instance, instanceOf } from './runtime/instance.js';
import type { Release, Resource } from './runtime/resource.js';

/** The exports that every kind has. */
export type ContainerExports = Pick<
  VectorExports,
  'Create' | 'Delete' | 'Copy' | 'Purge' | 'Equal' | 'Identify'
>;

export interface BindingParts {
  /** As messages and `console.log` show it, such as `HashMap<i32, f64>`. */
  readonly name: string;
  readonly instance: Instance;
  /** The class's name, which is also the group of its exports. */
  readonly kind: string;
  /** The C type's index among the module's instances of the kind. */
  readonly type: number;
  /** One for each type argument: the element's, or the key's and then the value's. */
  readonly codecs: readonly CodecSource<unknown>[];
  /** Makes an empty container of this binding. */
  readonly create: () => Resource;
}

/** Ties a class to one C type in one module. Every class's constructor takes one in place of type names. */
export class Binding {
  readonly name: string;
  readonly heap: Heap;
  readonly exports: ContainerExports;
  readonly type: number;
  readonly codecs: readonly CodecSource<unknown>[];
  readonly create: () => Resource;
  readonly release: Release;

  constructor({ name, instance, kind, type, codecs, create }: BindingParts) {
    const exports = instance.exportsOf<ContainerExports>(kind);
    this.name = name;
    this.heap = instance.heap;
    this.exports = exports;
    this.type = type;
    this.codecs = codecs;
    this.create = create;
    this.release = (address) => exports.Delete(type, address);
  }
}

/** A prebuilt module, with the index of the C type that serves each class, as in `'HashMap<i32,f64>'`. */
export interface PrebuiltImage extends Image {
  readonly types: Readonly<Record<string, number>>;
}

const ELEMENT_TYPES: readonly unknown[] = ['i32', 'u32', 'f64', 'i64', 'string', 'any'];

/** The prebuilt bindings of one class, each made on first use. */
export class PrebuiltBindings {
  private readonly image: PrebuiltImage;
  private readonly kind: string;
  private readonly construct: (binding: Binding) => Resource;
  private readonly known = new Map<unknown, Map<unknown, Binding>>();

  constructor(image: PrebuiltImage, kind: string, construct: (binding: Binding) => Resource) {
    this.image = image;
    this.kind = kind;
    this.construct = construct;
  }

  /** The binding for a constructor's type arguments. `first` may already be one. */
  get(first: unknown, second?: unknown): Binding {
    if (first instanceof Binding) return first;
    return this.known.get(first)?.get(second) ?? this.bind(first, second);
  }

  private bind(first: unknown, second: unknown): Binding {
    const { image, kind } = this;
    const takesOne = `${kind}<i32>` in image.types;
    const names = (takesOne && second === undefined ? [first] : [first, second]) as ElementType[];
    const wrong = names.findIndex((name) => !ELEMENT_TYPES.includes(name));
    const what = (position: number): string =>
      `The ${position === 0 ? 'first' : 'second'} argument of ${kind}`;
    if (wrong >= 0)
      throw wrongType(what(wrong), "'i32', 'u32', 'f64', 'i64', 'string' or 'any'", names[wrong]);
    const type = image.types[`${kind}<${names.join()}>`];
    if (type === undefined) throw wrongType(what(0), "a type with an order and a hash, such as 'i32'", first);

    const instance = instanceOf(image);
    const binding: Binding = new Binding({
      name: `${kind}<${names.join(', ')}>`,
      instance,
      kind,
      type,
      codecs: names.map((name) => codecSource(instance.heap, name)),
      create: () => this.construct(binding),
    });
    this.known.set(first, (this.known.get(first) ?? new Map()).set(second, binding));
    return binding;
  }
}

function codecSource(heap: Heap, name: ElementType): CodecSource<unknown> {
  if (name === 'any') return () => new AnyCodec(heap);
  const codec: Codec<unknown> =
    name === 'string'
      ? new StringCodec(heap)
      : name === 'i64'
        ? new BigIntCodec(heap, name)
        : new NumberCodec(heap, name);
  return () => codec;
}
