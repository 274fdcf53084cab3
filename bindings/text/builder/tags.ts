import { wrongType } from '../../checks/errors.js';
import { Fragment } from '../html/render.js';
import { templateOf } from '../html/template.js';
import type { Printable } from './string-builder.js';

declare const FRAGMENT: unique symbol;

/** Markup that `html` or `raw` gave. It holds no WebAssembly memory, so there is nothing to dispose of. */
export interface HtmlFragment {
  /** Never present. It keeps other objects from passing for a fragment. */
  readonly [FRAGMENT]: true;
  /** The markup. O(n). */
  toString(): string;
  /** The markup, for `JSON.stringify`. O(n). */
  toJSON(): string;
}

/** What a template takes. Fragments and iterables may stand only between tags. */
export type HtmlValue = Printable | HtmlFragment | Iterable<HtmlValue> | null | undefined;

/** A template tag, as `appendHtml`. It gives a fragment, which may be a value of another template. O(values). */
export function html(literals: TemplateStringsArray, ...values: HtmlValue[]): HtmlFragment {
  const template = templateOf(literals, values.length, 'html').checkClosed();
  return new Fragment(template, values) as unknown as HtmlFragment;
}

/** A fragment that is written as it is. Pass only markup that you trust. O(1). */
export function raw(markup: string): HtmlFragment {
  if (typeof markup !== 'string') throw wrongType('The markup', 'a string', markup);
  return new Fragment(undefined, [markup]) as unknown as HtmlFragment;
}
