import { isStackOverflow, OutOfMemoryError, wrongType } from '../checks/errors.js';
import { type ContainerStore, storeWith } from '../containers/base/container-store.js';
import { findStore } from '../object/front.js';
import type { OwnExports, OwnModule } from './own-module.js';
import { type FunctionEntry, isContainerType, type Type } from './table.js';

type Export = (...args: number[]) => number;

/** One parameter. As for a codec, `check` may run the user's code and `stage` runs none. */
interface Parameter {
  check(value: unknown): unknown;
  stage(checked: unknown): number;
}

/** A checked call of one of the user's C functions. `afterwards` runs when C has returned or trapped. */
export function ownFunction(
  module: OwnModule,
  entry: FunctionEntry,
  afterwards?: () => void,
): (...args: unknown[]) => unknown {
  let call: FunctionCall | undefined;
  const run = (...args: unknown[]): unknown => {
    call ??= new FunctionCall(module, entry);
    try {
      return call.run(args);
    } finally {
      afterwards?.();
    }
  };
  return Object.defineProperties(run, {
    name: { value: entry.name },
    length: { value: entry.params.length },
  });
}

class FunctionCall {
  private readonly module: OwnModule;
  private readonly entry: FunctionEntry;
  private readonly exports: OwnExports & Record<string, Export>;
  private readonly callName: string;
  /** The export that destroys a result, if that owns memory. */
  private readonly dropName: string;
  private readonly params: readonly Parameter[];

  constructor(module: OwnModule, entry: FunctionEntry) {
    this.module = module;
    this.entry = entry;
    this.exports = module.instance().exportsOf('');
    this.callName = `call_${entry.name}`;
    this.dropName = `drop_${entry.name}`;
    this.params = entry.params.map(([name, type]) =>
      parameter(module, type, `The argument ${name} of ${entry.name}`),
    );
  }

  run(args: unknown[]): unknown {
    const { params, module } = this;
    const { name, returns } = this.entry;
    if (args.length !== params.length) {
      const wanted = `${params.length} argument${params.length === 1 ? '' : 's'}`;
      throw new TypeError(`${name} takes ${wanted}, not ${args.length}`);
    }
    const checked = params.map((param, i) => param.check(args[i]));
    const container = isContainerType(returns) ? new (module.classOf(returns))() : undefined;
    const { heap } = module.instance();
    try {
      const staged = params.map((param, i) => param.stage(checked[i]));
      if (container) {
        this.callC([(findStore(container) as ContainerStore).address, ...staged]);
        return container;
      }
      if (returns === undefined || crossesAsNumber(returns)) return fromNumber(returns, this.callC(staged));
      const codec = module.codecOf(returns);
      const result = heap.stage(codec.size);
      // Zeros are safe to destroy, should C never write its result.
      heap.u8.fill(0, result >>> 0, (result >>> 0) + codec.size);
      heap.onUnstage(() => this.exports[this.dropName]?.(result));
      this.callC([result, ...staged]);
      return codec.read(result);
    } catch (error) {
      container?.dispose();
      throw error;
    } finally {
      heap.unstage();
    }
  }

  private callC(args: number[]): number {
    const { exports } = this;
    const { name } = this.entry;
    const stack = exports.saveStack();
    const failures = exports.failures();
    let result: number;
    try {
      result = this.module.instance().heap.keepStaged(() => exports[this.callName](...args));
    } catch (cause) {
      exports.restoreStack(stack);
      if (!isTrap(cause)) throw cause;
      throw new Error(
        `The C function ${name} trapped: ${cause.message}. What it was changing may be half done`,
        { cause },
      );
    }
    if (exports.failures() === failures) return result;
    // The function may have ignored the failure, and then its result is incomplete.
    throw new OutOfMemoryError(`Out of memory in the C function ${name}. What it changed stays changed`);
  }
}

function parameter(module: OwnModule, type: Type, what: string): Parameter {
  if (!isContainerType(type)) {
    const codec = module.codecOf(type);
    return { check: (value) => codec.check(value, what), stage: (checked) => codec.stage(checked) };
  }
  const binding = module.bindingOf(type);
  return {
    check(value) {
      const store = storeWith(binding, value);
      if (store) return store;
      throw wrongType(what, `an instance of this module's ${type.name}`, value);
    },
    stage: (store) => (store as ContainerStore).live(),
  };
}

function crossesAsNumber(type: Type): boolean {
  return typeof type === 'string' && type !== 'i64' && type !== 'u64';
}

function fromNumber(type: Type | undefined, result: number): unknown {
  return type === 'bool' ? result !== 0 : type === 'u32' ? result >>> 0 : result;
}

/** Endless recursion ends in the engine's own error, if the C stack does not run out first. */
function isTrap(error: unknown): error is Error {
  return (error as Partial<Error> | undefined)?.name === 'RuntimeError' || isStackOverflow(error);
}
