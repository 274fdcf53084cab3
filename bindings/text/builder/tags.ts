import { wrongType } from '../../checks/errors.js';
import { Fragment } from '../html/render.js';
import { templateOf } from '../html/template.js';
import type { HtmlFragment, HtmlValue } from './string-builder.js';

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
