// The exports that a user's module has in addition to those of a prebuilt one.
import { c, constPointer, pointer } from '../../generator/model/code.js';
import type { ContainerDescription } from '../../generator/model/container.js';
import type { GeneratedType } from '../../generator/model/generated-type.js';
import type { Operation, OperationTable } from '../../generator/model/operation.js';
import type { CType } from '../../generator/model/type.js';
import { descriptionOf, groupByKind, type KindGroup } from '../glue/exports.js';
import type { GluePlan } from '../glue/glue-file.js';
import { canUpdate, isContainer, type JsModule } from './js-module.js';

/** The containers of each kind. The table names one by its index in its group. */
export function ownGroups({ types }: JsModule): KindGroup[] {
  const nested = new Set(types.flatMap((T) => Object.values(T.parts).map(({ name }) => name)));
  const moreAdapters = (T: GeneratedType): OperationTable => {
    const description = descriptionOf(T) as ContainerDescription;
    return {
      NestedFill: nested.has(T.name) && fill(T, description),
      NestedNext: nested.has(T.name) && next(T, description),
      NestedLend: canUpdate(T) && lend(T, description),
    };
  };
  return groupByKind(types).map((group) => ({ ...group, moreAdapters }));
}

/** `fingerprint` ties the compiled code to the table that was written with it. */
export function ownPlan(js: JsModule, fingerprint: number): GluePlan {
  const failures = `${js.module.name}_failed_allocations`;
  const drops = js.module.functions.flatMap(({ name, returns }) =>
    returns && !returns.traits.plain && !isContainer(returns) ? [[`drop_${name}`, drop(returns)]] : [],
  );
  return {
    groups: ownGroups(js),
    onFailure: [`(void)(bytes), ++${failures}`, `extern uint32_t ${failures};`],
    definitions: `uint32_t ${failures};`,
    exports: {
      fingerprint: {
        doc: 'Identifies the table that belongs to this code.',
        params: {},
        returns: 'int32_t',
        body: c`return ${fingerprint};`,
      },
      failures: {
        doc: 'Counts the allocations that have failed.',
        params: {},
        returns: 'uint32_t',
        body: c`return ${failures};`,
      },
      forgetHeap: {
        doc: 'Resets the allocator, which has no live block. Returns the end of the static data.',
        params: {},
        returns: 'uint32_t',
        body: c`return wc_heap_forget();`,
      },
      ...STACK_EXPORTS,
      ...Object.fromEntries(drops),
    },
  };
}

const STACK_EXPORTS: Readonly<Record<string, Operation>> = {
  saveStack: {
    doc: 'Returns the C stack pointer.',
    params: {},
    returns: 'void*',
    body: c`
      void* top;
      __asm__ volatile(".globaltype __stack_pointer, i32\nglobal.get __stack_pointer\nlocal.set %0" : "=r"(top));
      return top;
    `,
  },
  restoreStack: {
    doc: 'Resets the C stack pointer, which a trap leaves where it was.',
    params: { top: 'void*' },
    body: c`__asm__ volatile(".globaltype __stack_pointer, i32\nlocal.get %0\nglobal.set __stack_pointer" : : "r"(top));`,
  },
};

function drop(type: CType): Operation {
  return {
    doc: 'Destroys a result that JavaScript has read.',
    params: { result: pointer(type) },
    body: type.destroy('*result'),
  };
}

function fill(T: GeneratedType, { order, add }: ContainerDescription): Operation {
  const [first, second] = Object.values(T.parts);
  // A stack iterates from its newest element, so it is filled backwards to iterate in the order of the array.
  const index = order === 'newestFirst' ? 'count - 1 - i' : 'i';
  return {
    doc: 'Adds `count` elements, or keys with their values. Returns 0 when out of memory.',
    params: {
      self: pointer(T),
      keys: constPointer(first),
      values: constPointer(second ?? 'void'),
      count: 'size_t',
    },
    returns: 'int',
    body: c`
      for (size_t i = 0; i < count; ++i) {
        if (!${add(`keys[${index}]`, second && `values[${index}]`)}) return 0;
      }
      return 1;
    `,
  };
}

/** `ContainerDescription.adapters` says why the static iterator is safe. */
function next(T: GeneratedType, { iteratorViews: views }: ContainerDescription): Operation {
  return {
    doc: "Starts a walk of `self`, or continues the last one if `self` is NULL. Returns the addresses of the next element's parts; NULL at the end.",
    params: { self: constPointer(T) },
    returns: 'const void**',
    body: c`
      static ${T}It it;
      static const void* parts[${views.length}];
      if (self) ${T}ItCtor(&it, self);
      if (!${T}ItMove(&it)) return NULL;
      ${views.map((view, index) => c`parts[${index}] = ${T.member(view)}(&it);`)}
      return parts;
    `,
  };
}

function lend(T: GeneratedType, { isIndexed }: ContainerDescription): Operation {
  const [key, value] = Object.values(T.parts);
  if (isIndexed) {
    return {
      doc: 'Returns the address of the element at `index`.',
      params: { self: pointer(T), index: 'size_t' },
      returns: constPointer(key),
      body: c`return ${T}View(self, index);`,
    };
  }
  return {
    doc: 'Returns the address of the value of `key`, which starts empty if it is new. NULL when out of memory.',
    params: { self: pointer(T), key },
    returns: constPointer(value),
    body: c`return ${T}Claim(self, key);`,
  };
}
