import type { GeneratedFile } from 'wasm-collections/generator';
import { formatSize } from '../../bench/figures.js';
import { codeBlock } from '../code-block.js';
import { byId, onEdit, options } from '../dom.js';
import { type Choice, cFiles, configText, ELEMENTS, isMap, KINDS, usageText } from './choices.js';

const field = (name: string): HTMLSelectElement => byId(`generator-${name}`);

export function startGenerator(): void {
  field('kind').append(...options(Object.keys(KINDS).map((kind) => [kind, kind])));
  for (const part of ['key', 'element']) {
    field(part).append(...options(Object.entries(ELEMENTS).map(([id, { label }]) => [id, label])));
  }
  field('key').value = 'Point';
  field('element').value = 'Text';
  onEdit(byId('generator-form'), update);
  update();
}

function update(): void {
  const choice: Choice = {
    kind: field('kind').value as Choice['kind'],
    name: field('name').value.trim(),
    key: field('key').value,
    element: field('element').value,
  };
  byId('generator-key-field').hidden = !isMap(choice.kind);
  byId('generator-element-label').textContent = elementLabel(choice.kind);
  let problem = '';
  try {
    showFiles(cFiles(choice));
    scrollToSection(choice.name);
    byId('generator-typescript').replaceChildren(
      codeBlock('app.config.ts', configText(choice)),
      codeBlock('Compile it', 'npx wasm-collections build app.config.ts --out out'),
      codeBlock('main.ts', usageText(choice)),
    );
  } catch (error) {
    problem = (error as Error).message;
  }
  byId('generator-error').textContent = problem;
  byId('generator-output').classList.toggle('stale', problem !== '');
}

function elementLabel(kind: string): string {
  if (kind.startsWith('priority')) return 'Priority';
  return isMap(kind) ? 'Value' : 'Element';
}

function showFiles(files: readonly GeneratedFile[]): void {
  const wanted = field('file').value || 'app_auto.c';
  const { name, content } = files.find((file) => file.name === wanted) ?? files[0];
  if (`${[...field('file').options].map(({ value }) => value)}` !== `${files.map((file) => file.name)}`) {
    field('file').replaceChildren(...options(files.map((file) => [file.name, file.name])));
  }
  field('file').value = name;
  byId('generator-c').replaceChildren(
    codeBlock(`${name}, ${formatSize(content.split('\n').length - 1)} lines`, content),
  );
}

/** The chosen container comes after the types that it is made of. */
function scrollToSection(name: string): void {
  const comments = byId('generator-c').querySelectorAll<HTMLElement>('.comment');
  const heading = [...comments].find(({ textContent }) => textContent.startsWith(`/* ---- ${name} `));
  heading?.parentElement?.scrollTo({ top: heading.offsetTop - heading.offsetHeight / 2 });
}
