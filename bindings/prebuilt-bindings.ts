import { Binding, type FrontClass } from './binding.js';
import { AnyCodec } from './codecs/any-codec.js';
import { BigIntCodec } from './codecs/bigint-codec.js';
import type { Codec, CodecSource } from './codecs/codec.js';
import { NumberCodec } from './codecs/number-codec.js';
import { StringCodec } from './codecs/string-codec.js';
import type { ElementType } from './element-types.js';
import { wrongType } from './runtime/errors.js';
import type { Heap } from './runtime/heap.js';
import type { Image } from './runtime/image.js';
import { instanceOf } from './runtime/instance.js';

/** A prebuilt module, with the index of the C type that serves each class, as in `'HashMap<i32,f64>'`. */
export interface PrebuiltImage extends Image {
  readonly types: Readonly<Record<string, number>>;
}

const ELEMENT_TYPES: readonly unknown[] = ['i32', 'u32', 'f64', 'i64', 'string', 'any'];

/** The prebuilt bindings of one class, each made on first use. */
export class PrebuiltBindings {
  private readonly image: PrebuiltImage;
  private readonly kind: string;
  private readonly Class: FrontClass;
  private readonly known = new Map<unknown, Map<unknown, Binding>>();
  // The last answer. Two lookups in a Map would be a fifth of a small container's life.
  private last: Binding | undefined = undefined;
  private lastFirst: unknown = undefined;
  private lastSecond: unknown = undefined;

  constructor(image: PrebuiltImage, kind: string, Class: FrontClass) {
    this.image = image;
    this.kind = kind;
    this.Class = Class;
  }

  /** The binding for a constructor's type arguments. `first` may already be one. */
  get(first: unknown, second?: unknown): Binding {
    const { last } = this;
    const isSame = last !== undefined && first === this.lastFirst && second === this.lastSecond;
    return isSame ? last : this.lookUp(first, second);
  }

  private lookUp(first: unknown, second: unknown): Binding {
    if (first instanceof Binding) return first;
    this.last = this.known.get(first)?.get(second) ?? this.bind(first, second);
    this.lastFirst = first;
    this.lastSecond = second;
    return this.last;
  }

  private bind(first: unknown, second: unknown): Binding {
    const { image, kind, Class } = this;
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
    const binding = new Binding({
      name: `${kind}<${names.join(', ')}>`,
      instance,
      kind,
      type,
      codecs: names.map((name) => codecSource(instance.heap, name)),
      Class,
      isPrebuilt: true,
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
