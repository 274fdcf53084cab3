import { runFormat } from '../format/format.js';
import { bodySize } from '../storage/storage.js';
import { SMALL_BYTES, type TextStore } from '../storage/text-store.js';
import { appendNested, Fragment } from './render.js';
import { scalarAt, scalarOf } from './scalars.js';
import { type Template, templateOf } from './template.js';

/** A template with no fragment or iterable among its values runs as a format, which needs less setup than the tape. */
export function appendHtml(store: TextStore, literals: TemplateStringsArray, values: unknown[]): void {
  const template = templateOf(literals, values.length, 'appendHtml');
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (template.takesAnyText && (typeof value === 'string' || typeof value === 'number')) continue;
    const scalar = template.takesAnyText
      ? scalarOf(value)
      : value instanceof Fragment
        ? undefined
        : scalarAt(template, i, value);
    if (scalar === undefined) {
      appendNested(store, template, values);
      return;
    }
    values[i] = scalar;
  }
  store.appendInC(runTemplate, template, values, template.expectsLargeOutput);
}

function runTemplate(builder: number, template: Template, values: unknown[]): void {
  runFormat(builder, template.format, values);
  template.expectsLargeOutput = bodySize(builder) > SMALL_BYTES;
}
