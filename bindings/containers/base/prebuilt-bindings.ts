import { wrongType } from '../../checks/errors.js';
import { AnyCodec } from '../../elements/codecs/any-codec.js';
import { BigIntCodec } from '../../elements/codecs/bigint-codec.js';
import type { Codec, CodecSource } from '../../elements/codecs/codec.js';
import { NumberCodec } from '../../elements/codecs/number-codec.js';
import { StringCodec } from '../../elements/codecs/string-codec.js';
import type { ElementType, KeyType } from '../../elements/element-types.js';
import type { Heap } from '../../module/heap.js';
import type { Image } from '../../module/image.js';
import { instanceOf } from '../../module/instance.js';
import { Binding, type FrontClass } from './binding.js';

/** A prebuilt module, with the index of the C type that serves each class, as in `'HashMap<i32,f64>'`. */
export interface PrebuiltImage extends Image {
  readonly types: Readonly<Record<string, number>>;
}

/** The codec of a module's C type of string. */
type StringCodecClass = new (heap: Heap) => Codec<string>;

/** A tuple or a descending type, which the C instance of another type carries. */
export interface PackedType {
  /** Such as `[f64 desc, string]`. */
  readonly name: string;
  readonly carrier: KeyType;
  codec(heap: Heap, codecOf: (field: KeyType) => Codec<unknown>): Codec<unknown>;
}

/** Reads a type argument, which `what` names in errors. Undefined if it needs no packing. */
export type Packer = (type: unknown, what: string) => PackedType | undefined;

const ELEMENT_TYPES: readonly unknown[] = ['i32', 'u32', 'f64', 'i64', 'string', 'any'];
const ELEMENT_TYPES_TEXT = "'i32', 'u32', 'f64', 'i64', 'string' or 'any'";
const KEY_TYPES_TEXT = "'i32', 'u32', 'f64', 'i64', 'string' or a list of those";

/** The prebuilt bindings of one class, each made on first use. */
export class PrebuiltBindings {
  private readonly image: PrebuiltImage;
  private readonly kind: string;
  private readonly Class: FrontClass;
  private readonly Strings: StringCodecClass;
  /** One for each leading type argument that is a key or a priority. It may be a tuple, but not `'any'`. */
  private readonly packers: readonly Packer[];
  private readonly byName = new Map<string, Binding>();
  private readonly known = new Map<unknown, Map<unknown, Binding>>();
  // The last answer. Two lookups in a Map would be a fifth of a small container's life.
  private last: Binding | undefined = undefined;
  private lastFirst: unknown = undefined;
  private lastSecond: unknown = undefined;

  constructor(
    image: PrebuiltImage,
    kind: string,
    Class: FrontClass,
    Strings: StringCodecClass = StringCodec,
    packers: readonly Packer[] = [],
  ) {
    this.image = image;
    this.kind = kind;
    this.Class = Class;
    this.Strings = Strings;
    this.packers = packers;
  }

  /** The binding for a constructor's type arguments. `first` may already be one. */
  get(first: unknown, second?: unknown): Binding {
    const { last } = this;
    const isSame = last !== undefined && first === this.lastFirst && second === this.lastSecond;
    return isSame ? last : this.lookUp(first, second);
  }

  private lookUp(first: unknown, second: unknown): Binding {
    if (first instanceof Binding) return first;
    // A list of types may change, so it is read again each time.
    if (Array.isArray(first) || Array.isArray(second)) return this.bind(first, second);
    const binding = this.known.get(first)?.get(second) ?? this.remember(first, second);
    this.last = binding;
    this.lastFirst = first;
    this.lastSecond = second;
    return binding;
  }

  private remember(first: unknown, second: unknown): Binding {
    const binding = this.bind(first, second);
    this.known.set(first, (this.known.get(first) ?? new Map()).set(second, binding));
    return binding;
  }

  private bind(first: unknown, second: unknown): Binding {
    const { image, kind, Class } = this;
    const takesOne = `${kind}<i32>` in image.types;
    const given = takesOne && second === undefined ? [first] : [first, second];
    const what = (position: number): string =>
      `The ${position === 0 ? 'first' : 'second'} argument of ${kind}`;
    const packed = given.map((type, i) => this.packers[i]?.(type, what(i)));
    const carriers = given.map((type, i) => packed[i]?.carrier ?? type) as ElementType[];
    const wrong = carriers.findIndex((name) => !ELEMENT_TYPES.includes(name));
    if (wrong >= 0)
      throw wrongType(what(wrong), this.packers[wrong] ? KEY_TYPES_TEXT : ELEMENT_TYPES_TEXT, given[wrong]);
    const type = image.types[`${kind}<${carriers.join()}>`];
    if (type === undefined)
      throw wrongType(what(carriers.indexOf('any')), "a type with an order and a hash, such as 'i32'", 'any');

    const name = `${kind}<${carriers.map((carrier, i) => packed[i]?.name ?? carrier).join(', ')}>`;
    let binding = this.byName.get(name);
    if (!binding) {
      const instance = instanceOf(image);
      const codecs = carriers.map((carrier, i) => this.codecSource(instance.heap, carrier, packed[i]));
      binding = new Binding({ name, instance, kind, type, codecs, Class, isPrebuilt: true });
      this.byName.set(name, binding);
    }
    return binding;
  }

  private codecSource(heap: Heap, name: ElementType, packed: PackedType | undefined): CodecSource<unknown> {
    if (name === 'any') return () => new AnyCodec(heap);
    const codecOf = (type: KeyType): Codec<unknown> => {
      if (type === 'string') return new this.Strings(heap);
      return type === 'i64' ? new BigIntCodec(heap, type) : new NumberCodec(heap, type);
    };
    const codec = packed ? packed.codec(heap, codecOf) : codecOf(name);
    return () => codec;
  }
}
