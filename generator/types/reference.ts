import { c, type Fragment, join } from '../model/code.js';
import type { Definition } from '../model/definition.js';
import { checkObject } from '../model/errors.js';
import { GeneratedType, type TypeOptions } from '../model/generated-type.js';
import { checkGlobalName } from '../model/identifiers.js';
import type { Operation } from '../model/operation.js';
import { attempt, type CType } from '../model/type.js';
import { type Element, resolveElement } from './element.js';

export interface ReferenceOptions extends TypeOptions {
  /** The prefix of `New`, `Ref` and `Free`. By default the target's name. */
  readonly name?: string;
}

/** A reference-counted pointer. A copy shares the target, and comparisons look at the target. */
export function reference(target: Element, options: ReferenceOptions = {}): GeneratedType {
  const type = resolveElement('reference', 'target', target);
  checkObject(`The reference to ${type.name}`, 'the options', options);
  if (options.name !== undefined) checkGlobalName('The reference name', options.name);
  const defaultName = type.kind === 'reference' ? `${type.name}Ptr` : type.name;
  const inherited = type instanceof GeneratedType ? type.visibility : undefined;
  const follow = (value: Fragment): Fragment => c`*${value}`;
  return new GeneratedType({
    kind: 'reference',
    name: options.name ?? defaultName.replaceAll('*', 'Ptr').replaceAll(' ', '_'),
    spelling: `${type.spelling}*`,
    options: { visibility: inherited, ...options },
    ownOptions: ['name'],
    parts: { target: type },
    traits: { plain: false, zeroDefault: false, copyCanFail: false },
    capabilities: {
      constructible: type.can('constructible'),
      destructible: true,
      copyable: true,
      comparable: type.can('comparable'),
      orderable: type.can('orderable'),
      hashable: type.can('hashable'),
    },
    hooks: (T) => ({
      construct: (value, onFailure) => attempt(c`(${value} = ${T}NewDefault())`, true, onFailure),
      destroy: (value) => c`${T}Free(${value});`,
      copy: (value, source) => c`${value} = ${T}Ref(${source});`,
      equal: (left, right) => type.equal(follow(left), follow(right)),
      less: (left, right) => type.less(follow(left), follow(right)),
      hash: (value, seed) => type.hash(follow(value), seed),
    }),
    define: (T) => defineReference(T, type),
  });
}

function defineReference(T: GeneratedType, target: CType): Definition {
  const giveUp = ['wc_free(counted);', 'return NULL;'];
  const creator = (doc: string, params: Operation['params'], construct: Fragment): Operation => ({
    doc: `${doc} Returns NULL when out of memory.`,
    params,
    returns: T,
    body: c`
      ${T}Counted* counted = (${T}Counted*)wc_allocate(1, sizeof(${T}Counted));
      if (!counted) return NULL;
      ${construct}
      counted->count = 1;
      return &counted->target;
    `,
  });
  const newDefault = creator(
    'Allocates a target with the default value and one reference.',
    {},
    target.construct('counted->target', giveUp),
  );
  const ctor = target instanceof GeneratedType ? target.operations.get('Ctor') : undefined;
  const ctorParams = Object.entries(ctor?.params ?? {}).slice(1);
  const ctorCall = c`${target}Ctor(&counted->target, ${join(
    ctorParams.map(([name]) => name),
    ', ',
  )})`;
  return {
    doc: `A counted reference to ${target.name}.`,
    declarations: {
      Counted: {
        doc: 'The target comes first, so a pointer to it can be cast to a pointer to this struct.',
        internal: true,
        fields: { target, count: 'size_t' },
      },
    },
    operations: {
      New:
        ctorParams.length === 0
          ? newDefault
          : creator(
              "Allocates a target from its constructor's arguments, with one reference.",
              Object.fromEntries(ctorParams),
              attempt(ctorCall, true, giveUp),
            ),
      NewDefault: newDefault,
      Ref: {
        doc: 'Adds a reference and returns `self`. The count is not atomic.',
        params: { self: T },
        returns: T,
        body: c`
          assert(self);
          ++((${T}Counted*)(void*)self)->count;
          return self;
        `,
      },
      Free: {
        doc: 'Drops a reference, and destroys the target with the last one. NULL is ignored.',
        params: { self: T },
        body: c`
          ${T}Counted* counted = (${T}Counted*)(void*)self;
          if (!counted || --counted->count > 0) return;
          ${target.destroy('counted->target')}
          wc_free(counted);
        `,
      },
    },
  };
}
