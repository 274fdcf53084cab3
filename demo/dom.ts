// The page never parses a string as HTML, so a file's text stays text.
import { formatSize } from '../bench/figures.js';

export function byId<Type extends HTMLElement = HTMLElement>(id: string): Type {
  const found = document.getElementById(id);
  if (!found) throw new Error(`The page has no #${id}`);
  return found as Type;
}

export function element(tag: string, className: string, ...children: (Node | string)[]): HTMLElement {
  const created = document.createElement(tag);
  if (className) created.className = className;
  created.append(...children);
  return created;
}

export function options(labels: Iterable<readonly [value: string, label: string]>): HTMLOptionElement[] {
  return Array.from(labels, ([value, label]) => new Option(label, value));
}

/** Calls `update` on every edit of a form that is never sent anywhere. */
export function onEdit(form: HTMLElement, update: (event: Event) => void): void {
  form.addEventListener('input', update);
  form.addEventListener('submit', (event) => event.preventDefault());
}

/** Says in a section's status line what became of the file or data called `name`. */
export function showStatus(section: string, name: string, text: string, style = ''): void {
  byId(`${section}-status`).replaceChildren(element('span', style, element('b', '', `${name}: `), text));
}

export function counted(count: number, noun: string): string {
  return `${formatSize(count)} ${noun}${count === 1 ? '' : 's'}`;
}
