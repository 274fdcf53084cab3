import { Binding } from '../containers/base/binding.js';
import { BigIntCodec } from '../elements/codecs/bigint-codec.js';
import type { Codec } from '../elements/codecs/codec.js';
import { NumberCodec } from '../elements/codecs/number-codec.js';
import { StringCodec } from '../elements/codecs/string-codec.js';
import type { Instance } from '../module/instance.js';
import { NestedCodec } from './nested-codec.js';
import { completeClassExports, completeHeapExports } from './older-modules.js';
import { type OwnClass, ownClass } from './own-class.js';
import { RecordCodec } from './record-codec.js';
import { BooleanCodec, NarrowNumberCodec } from './scalar-codecs.js';
import type { ContainerType, Table, Type } from './table.js';
import { UnicodeStringCodec } from './unicode-string-codec.js';

/** The exports that users' modules have beside the heap's. */
export interface OwnExports {
  fingerprint(): number;
  failures(): number;
  saveStack(): number;
  restoreStack(top: number): void;
  forgetHeap(): number;
}

/** The classes, bindings and codecs of a user's module, each made on first use. */
export class OwnModule {
  private readonly table: Table;
  private readonly start: () => Instance;
  private started: Instance | undefined = undefined;
  private readonly classes = new Map<ContainerType, OwnClass>();
  private readonly bindings = new Map<ContainerType, Binding>();
  private readonly codecs = new Map<Type, Codec<unknown>>();

  constructor(table: Table, start: () => Instance) {
    this.table = table;
    this.start = start;
  }

  /** The instance, running. */
  instance(): Instance {
    this.started?.start();
    if (this.started) return this.started;
    const { name, fingerprint } = this.table;
    const instance = this.start();
    completeHeapExports(instance.heap);
    if (instance.exportsOf<Partial<OwnExports>>('').fingerprint?.() !== fingerprint) {
      throw new Error(
        `The compiled module "${name}" and its JavaScript file come from different builds. Build both again`,
      );
    }
    this.started = instance;
    return instance;
  }

  /** The containers are counted, since a module that has the user's own allocator reports no memory in use. */
  hasLiveContainers(): boolean {
    return [...this.bindings.values()].some(({ liveCount }) => liveCount > 0);
  }

  classOf(type: ContainerType): OwnClass {
    return remembered(this.classes, type, () => {
      let binding: Binding | undefined;
      return ownClass(type, () => {
        binding ??= this.bindingOf(type);
        return binding;
      });
    });
  }

  bindingOf(type: ContainerType): Binding {
    return remembered(this.bindings, type, () => {
      const instance = this.instance();
      return new Binding({
        ...completeClassExports(instance.exportsOf(type.kind), type.name, this.codecOf(type.parts[0])),
        name: type.name,
        instance,
        kind: type.kind,
        type: type.index,
        codecs: type.parts.map((part) => this.codecOf(part)).map((codec) => () => codec),
        Class: this.classOf(type),
        isPrebuilt: false,
      });
    });
  }

  codecOf(type: Type): Codec<unknown> {
    return remembered(this.codecs, type, () => this.makeCodec(type));
  }

  private makeCodec(type: Type): Codec<unknown> {
    const { heap } = this.instance();
    if (type === 'i32' || type === 'u32' || type === 'f64') return new NumberCodec(heap, type);
    if (type === 'i64' || type === 'u64') return new BigIntCodec(heap, type);
    if (type === 'bool') return new BooleanCodec(heap);
    if (typeof type === 'string') return new NarrowNumberCodec(heap, type);
    if (type.form === 'record') return new RecordCodec(heap, type, (part) => this.codecOf(part));
    if (type.form === 'container') return new NestedCodec(this.bindingOf(type), type);
    return type.charBytes === 2 ? new StringCodec(heap) : new UnicodeStringCodec(heap, type);
  }
}

function remembered<Key, Value>(known: Map<Key, Value>, key: Key, make: () => Value): Value {
  if (!known.has(key)) known.set(key, make());
  return known.get(key) as Value;
}
