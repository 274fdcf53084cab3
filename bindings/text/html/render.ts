// Puts a template, and all that is nested in it, on the tape. Each item has the slot of a literal, and then a value.

import { hasMethod, typedArrayName } from '../../checks/arguments.js';
import { wrongType } from '../../checks/errors.js';
import { ITEM_NOTHING, ITEM_NUMBER, ITEM_STRING, ITEM_VERBATIM } from '../../generated/text.js';
import { checkStack } from '../../module/stack.js';
import { appendItems } from '../rows/append-rows.js';
import { DETAIL_SHIFT, type Dialect, putItem, putNumber, putText } from '../rows/tape.js';
import { wasm } from '../storage/engine.js';
import { TextStore } from '../storage/text-store.js';
import { breaksOutOf, TAKES_CONTENT, TAKES_RAW } from './contexts.js';
import { scalarAt, scalarOf } from './scalars.js';
import type { Template } from './template.js';

/** How deep fragments and iterables may be nested. It also stops a list that contains itself. */
const MAX_NESTING = 1000;
const SCALARS = 'a string, number, bigint, boolean, StringBuilder, null or undefined';

const HTML: Dialect = { writeItems: (target, count) => wasm.appendHtmlTape(target, count) !== 0 };

/** What `html` and `raw` return. Its fields are private, so that untrusted data cannot forge or change one. */
export class Fragment {
  /** Undefined for `raw`, whose markup is the only value. */
  readonly #template: Template | undefined;
  readonly #values: unknown[];

  constructor(template: Template | undefined, values: unknown[]) {
    this.#template = template;
    this.#values = values;
  }

  /** Undefined unless `raw` made it. */
  static markupOf(fragment: Fragment): string | undefined {
    return fragment.#template ? undefined : (fragment.#values[0] as string);
  }

  static put(fragment: Fragment, isEnclosed: boolean, depth: number): void {
    const template = fragment.#template;
    if (template) putTemplate(isEnclosed ? template.whenEnclosed() : template, fragment.#values, depth);
    else putText(ITEM_VERBATIM, fragment.#values[0] as string);
  }

  /** A fragment that writes what this one does now, whatever later becomes of its lists and builders. */
  static snapshot(fragment: Fragment, depth: number): Fragment {
    const template = fragment.#template;
    const values = fragment.#values;
    if (!template || !values.some((value) => typeof value === 'object')) return fragment;
    // The value of a boolean attribute counts only as truthy or not.
    const copies = values.map((value, i) =>
      template.places[i].attribute ? value : snapshotOf(value, depth + 1),
    );
    return new Fragment(template, copies);
  }

  toString(): string {
    if (!this.#template) return this.#values[0] as string;
    const store = new TextStore();
    try {
      appendNested(store, this.#template, this.#values);
      return store.text();
    } finally {
      store.dispose();
    }
  }

  toJSON(): string {
    return this.toString();
  }

  /** Vue does not wrap an object with its own tag in a reactive proxy, through which private fields would throw. */
  get [Symbol.toStringTag](): string {
    return 'HtmlFragment';
  }
}

export function appendNested(store: TextStore, template: Template, values: unknown[]): void {
  appendItems(store, HTML, () => putTemplate(template, values, 0));
}

function putTemplate(template: Template, values: unknown[], depth: number): void {
  const { takesAnyText, places } = template;
  let slots = template.literalSlots();
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    const literal = slots[i] << DETAIL_SHIFT;
    if (typeof value === 'string' && takesAnyText) {
      putText(literal | ITEM_STRING, value);
    } else if (typeof value === 'number' && takesAnyText) {
      putNumber(literal | ITEM_NUMBER, value);
    } else if (typeof value !== 'object' || value === null) {
      putScalar(literal, scalarAt(template, i, value) ?? refuse(template, i, value));
    } else {
      putItem(literal | ITEM_NOTHING);
      if (places[i].takes === TAKES_CONTENT) putContent(value, template, i, depth + 1);
      else putRestricted(value, template, i);
      slots = template.literalSlots();
    }
  }
  putItem((slots[values.length] << DETAIL_SHIFT) | ITEM_NOTHING);
}

function putScalar(literal: number, value: string | number): void {
  if (typeof value === 'string') putText(literal | ITEM_STRING, value);
  else putNumber(literal | ITEM_NUMBER, value);
}

/** Lists an object that is not between tags. */
function putRestricted(value: object, template: Template, index: number): void {
  const { takes, context } = template.places[index];
  if (!(value instanceof Fragment)) {
    putScalar(0, scalarAt(template, index, value) ?? refuse(template, index, value));
  } else {
    const code = takes === TAKES_RAW ? Fragment.markupOf(value) : undefined;
    const what = `Value ${index + 1} of the template`;
    if (code === undefined) throw new TypeError(`${what} is a fragment, which cannot stand in ${context}`);
    if (code.includes('<')) checkStack();
    if (code.includes('<') && breaksOutOf(context.slice(1, -1), code))
      throw new TypeError(
        `${what} has markup that moves the end of its ${context}. Write JSON with the option inScript`,
      );
    putText(ITEM_VERBATIM, code);
  }
}

/** Lists a value between tags. */
function putContent(value: unknown, template: Template, index: number, depth: number): void {
  const isFragment = value instanceof Fragment;
  const scalar = isFragment || Array.isArray(value) ? undefined : scalarOf(value);
  if (scalar !== undefined) {
    putScalar(0, scalar);
  } else if (depth > MAX_NESTING) {
    throw tooDeep();
  } else if (isFragment) {
    Fragment.put(value, template.places[index].isEnclosed, depth);
  } else {
    const items = Array.isArray(value) ? value : (itemsOf(value, depth) ?? refuse(template, index, value));
    for (let i = 0; i < items.length; i++) putContent(items[i], template, index, depth + 1);
  }
}

/** The items of each iterator read so far. An iterator can be read only once, but a fragment may be written again. */
const itemsOfIterators = /* @__PURE__ */ new WeakMap<object, unknown[]>();

function itemsOf(value: unknown, depth: number): unknown[] | undefined {
  // A Uint8Array is refused: it is probably encoded text, and iterating it would write each byte as a number.
  if (!hasMethod(value, Symbol.iterator) || typedArrayName(value) === 'Uint8Array') return undefined;
  const iterable = value as Iterable<unknown>;
  const items = itemsOfIterators.get(iterable) ?? snapshotsOf(iterable, depth + 1);
  if (hasMethod(iterable, 'next')) itemsOfIterators.set(iterable, items);
  return items;
}

/** An iterator may reuse a list or a builder for its next item, so each is copied as it comes. */
function snapshotOf(value: unknown, depth: number): unknown {
  if (typeof value !== 'object' || value === null) return value;
  const isFragment = value instanceof Fragment;
  const scalar = isFragment || Array.isArray(value) ? undefined : scalarOf(value);
  if (scalar !== undefined) return scalar;
  if (depth > MAX_NESTING) throw tooDeep();
  if (isFragment) return Fragment.snapshot(value, depth);
  return Array.isArray(value)
    ? value.map((item) => snapshotOf(item, depth + 1))
    : (itemsOf(value, depth) ?? value);
}

function snapshotsOf(iterable: Iterable<unknown>, depth: number): unknown[] {
  const items: unknown[] = [];
  for (const item of iterable) items.push(snapshotOf(item, depth));
  return items;
}

function tooDeep(): RangeError {
  return new RangeError(
    `Fragments and iterables may be nested ${MAX_NESTING} deep. Does a list hold itself?`,
  );
}

function refuse(template: Template, index: number, value: unknown): never {
  const { takes, context } = template.places[index];
  const expected =
    takes === TAKES_CONTENT ? `a fragment, an iterable, ${SCALARS}` : `${SCALARS} in ${context}`;
  const what = `Value ${index + 1} of the template`;
  if (hasMethod(value, 'then')) throw new TypeError(`${what} is a promise; await it first`);
  if (typedArrayName(value) === 'Uint8Array') throw new TypeError(`${what} is bytes; decode them first`);
  throw wrongType(what, expected, value);
}
