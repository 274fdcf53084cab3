import type { Codec, CodecSource } from '../../elements/codecs/codec.js';
import { type ContainerExports, KINDS, type KindDescription } from '../../generated/kinds.js';
import type { Heap } from '../../module/heap.js';
import type { Instance } from '../../module/instance.js';
import type { Release } from '../../module/safety-net.js';
import type { Spares } from '../../module/spares.js';
import type { Front } from '../../object/front.js';

/** The exports of a kind in one module. `own-types/older-modules.ts` works these out for a user's module. */
export interface ModuleExports {
  readonly exports: ContainerExports;
  /** Without `Gather`, columns are read element by element. */
  readonly canGather: boolean;
  /** Without `Undo`, a bulk change of a set or map is a single batch, which C takes back if it fails. */
  readonly canUndo: boolean;
}

/** A public class: a prebuilt one, or that of a user's own type. */
export type FrontClass = new (...args: never[]) => Front;

export interface BindingParts extends ModuleExports {
  /** As messages and `console.log` show it, such as `HashMap<i32, f64>`. */
  readonly name: string;
  readonly instance: Instance;
  /** The name of the kind's class, such as `HashMap`. */
  readonly kind: string;
  /** The C type's index among the module's instances of the kind. */
  readonly type: number;
  /** One for each type argument: the element's, or the key's and then the value's. */
  readonly codecs: readonly CodecSource<unknown>[];
  readonly Class: FrontClass;
  /** False in a user's own module, where C code may use a container too. */
  readonly isPrebuilt: boolean;
}

/** Ties a class to one C type in one module. Every class's constructor takes one in place of type names. */
export class Binding {
  readonly name: string;
  /** For `Symbol.toStringTag`. Tools go by that, so it is never the name of a built-in such as `Array`. */
  readonly className: string;
  readonly description: KindDescription;
  readonly heap: Heap;
  readonly exports: ContainerExports;
  readonly canGather: boolean;
  readonly canUndo: boolean;
  readonly type: number;
  readonly codecs: readonly CodecSource<unknown>[];
  /** The codec of the first type argument. A key or priority is never `'any'`, so containers can share it. */
  readonly keyCodec: Codec<unknown>;
  /** The codec of the last type argument. Undefined for `'any'`, where each container needs one of its own. */
  readonly sharedCodec: Codec<unknown> | undefined;
  readonly Class: FrontClass;
  readonly isPrebuilt: boolean;
  /** Frees what `create` made. */
  readonly release: Release;
  /** How many structs `create` has made that are not yet freed. */
  liveCount = 0;
  /** Disposed structs that are kept for reuse. Only Vector, List and Queue keep any. */
  spares: Spares | undefined = undefined;
  private readonly instance: Instance;

  constructor(parts: BindingParts) {
    const { name, instance, kind, exports, type, codecs, Class, isPrebuilt } = parts;
    this.name = name;
    this.className = isPrebuilt || name in globalThis ? kind : name;
    this.description = KINDS[kind];
    this.heap = instance.heap;
    this.exports = exports;
    this.canGather = parts.canGather;
    this.canUndo = parts.canUndo;
    this.type = type;
    this.codecs = codecs;
    this.keyCodec = codecs[0]();
    const last = codecs[codecs.length - 1]();
    this.sharedCodec = last.comparesInC ? last : undefined;
    this.Class = Class;
    this.isPrebuilt = isPrebuilt;
    this.instance = instance;
    this.release = (address) => {
      exports.Delete(type, address);
      this.liveCount--;
    };
  }

  /** The struct of a new, empty container. While there is one, the module is running. */
  create(): number {
    const spare = this.spares?.addresses.pop();
    if (spare !== undefined) return spare;
    this.instance.start();
    const address = this.exports.Create(this.type);
    if (address === 0) throw this.heap.outOfMemory();
    this.liveCount++;
    return address;
  }

  /** A new, empty instance of `Class`. The class of a user's own type knows its binding. */
  newContainer(): Front {
    return this.isPrebuilt ? new this.Class(this as never) : new this.Class();
  }

  newCodec(): Codec<unknown> {
    return this.codecs[this.codecs.length - 1]();
  }
}
