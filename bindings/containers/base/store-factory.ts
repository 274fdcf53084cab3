import { wrongType } from '../../checks/errors.js';
import { AnyCodec } from '../../elements/codecs/any-codec.js';
import { BigIntCodec } from '../../elements/codecs/bigint-codec.js';
import type { Codec, CodecSource } from '../../elements/codecs/codec.js';
import type { CompactStringCodec } from '../../elements/codecs/compact-string-codec.js';
import { NumberCodec } from '../../elements/codecs/number-codec.js';
import { StringCodec } from '../../elements/codecs/string-codec.js';
import type { ElementType, KeyType } from '../../elements/element-types.js';
import type { PackedType, Packer } from '../../elements/tuples/packed-type.js';
import type { Heap } from '../../module/heap.js';
import type { Image } from '../../module/image.js';
import { instanceOf } from '../../module/instance.js';
import { takeWaitingStore } from '../../object/subclasses.js';
import { Binding, type FrontClass, type ModuleExports } from './binding.js';
import type { ContainerStore } from './container-store.js';

/** A prebuilt module, with the index of the C type that serves each class, as in `'HashMap<i32,f64>'`. */
export interface PrebuiltImage extends Image {
  readonly types: Readonly<Record<string, number>>;
}

interface FactoryParts {
  /** The class's name. */
  readonly kind: string;
  readonly Class: FrontClass;
  readonly image: PrebuiltImage;
  newStore(binding: Binding): ContainerStore;
  /** The codec of the module's strings, unless that is `StringCodec`. */
  readonly Strings?: typeof StringCodec | typeof CompactStringCodec;
  /** One for each leading type argument that is a key or a priority. Those may be tuples, but not `'any'`. */
  readonly packers?: readonly Packer[];
}

const ELEMENT_TYPES: readonly unknown[] = ['i32', 'u32', 'f64', 'i64', 'string', 'any'];
const ELEMENT_TYPES_TEXT = "'i32', 'u32', 'f64', 'i64', 'string' or 'any'";
const KEY_TYPES_TEXT = "'i32', 'u32', 'f64', 'i64', 'string' or a list of those";

/** Makes the stores of one class from its constructor's type arguments. It makes each binding on first use. */
export class StoreFactory {
  private readonly byName = new Map<string, Binding>();
  private readonly known = new Map<unknown, Map<unknown, Binding>>();
  // The binding that was used last. Two lookups in a Map would take a fifth of a short-lived container's time.
  private last: Binding | undefined = undefined;
  private lastFirst: unknown = undefined;
  private lastSecond: unknown = undefined;

  constructor(private readonly parts: FactoryParts) {}

  /** `Class` is the constructor's `new.target`. In place of the type arguments, `first` may be a binding. */
  create(Class: unknown, first: unknown, second?: unknown): ContainerStore {
    const { parts, last } = this;
    const waiting = Class === parts.Class ? undefined : takeWaitingStore(Class);
    const isSame = last !== undefined && first === this.lastFirst && second === this.lastSecond;
    return (
      (waiting as ContainerStore | undefined) ?? parts.newStore(isSame ? last : this.lookUp(first, second))
    );
  }

  private lookUp(first: unknown, second: unknown): Binding {
    if (first instanceof Binding) return first;
    // The caller may change a tuple's array of types, so it cannot be a key of the cache.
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
    const { image, kind, Class, packers = [] } = this.parts;
    const takesOne = `${kind}<i32>` in image.types;
    const given = takesOne && second === undefined ? [first] : [first, second];
    const what = (position: number): string =>
      `The ${position === 0 ? 'first' : 'second'} argument of ${kind}`;
    const packed = given.map((type, i) => packers[i]?.(type, what(i)));
    const carriers = given.map((type, i) => packed[i]?.carrier ?? type) as ElementType[];
    const wrong = carriers.findIndex((name) => !ELEMENT_TYPES.includes(name));
    if (wrong >= 0)
      throw wrongType(what(wrong), packers[wrong] ? KEY_TYPES_TEXT : ELEMENT_TYPES_TEXT, given[wrong]);
    const type = image.types[`${kind}<${carriers.join()}>`];
    if (type === undefined)
      throw wrongType(what(carriers.indexOf('any')), "a type with an order and a hash, such as 'i32'", 'any');

    const name = `${kind}<${carriers.map((carrier, i) => packed[i]?.name ?? carrier).join(', ')}>`;
    let binding = this.byName.get(name);
    if (!binding) {
      const instance = instanceOf(image);
      const codecs = carriers.map((carrier, i) => this.codecSource(instance.heap, carrier, packed[i]));
      const complete: ModuleExports = { exports: instance.exportsOf(kind), canGather: true, canUndo: true };
      binding = new Binding({ ...complete, name, instance, kind, type, codecs, Class, isPrebuilt: true });
      this.byName.set(name, binding);
    }
    return binding;
  }

  private codecSource(heap: Heap, name: ElementType, packed: PackedType | undefined): CodecSource<unknown> {
    if (name === 'any') return () => new AnyCodec(heap);
    const { Strings = StringCodec } = this.parts;
    const codecOf = (type: KeyType): Codec<unknown> => {
      if (type === 'string') return new Strings(heap);
      return type === 'i64' ? new BigIntCodec(heap, type) : new NumberCodec(heap, type);
    };
    const codec = packed ? packed.codec(heap, codecOf) : codecOf(name);
    return () => codec;
  }
}
