// What a visitor can choose, and the files that follow from a choice.
import {
  type CType,
  defineModule,
  type Element,
  type GeneratedFile,
  generate,
  hashMap,
  hashSet,
  linkedList,
  list,
  priorityMap,
  priorityQueue,
  queue,
  record,
  string,
  treeMap,
  treeSet,
  vector,
} from 'wasm-collections/generator';
import { checkTypeName } from '../../wasm/own-types/js-names.js';

const FACTORIES = {
  hashMap,
  treeMap,
  hashSet,
  treeSet,
  vector,
  list,
  queue,
  linkedList,
  priorityQueue,
  priorityMap,
};

interface ElementChoice {
  readonly label: string;
  /** Its line in a config file, where it needs one, and the factory that this calls. */
  readonly declared?: { readonly factory: string; readonly args: string; readonly type: CType };
  /** Two values, as code. */
  readonly samples: readonly [string, string];
}

export const ELEMENTS: Readonly<Record<string, ElementChoice>> = {
  i32: { label: 'i32', samples: ['7', '-2'] },
  u8: { label: 'u8', samples: ['255', '16'] },
  i64: { label: 'i64 (bigint)', samples: ['2n ** 60n', '5n'] },
  f64: { label: 'f64', samples: ['101.5', '0.25'] },
  Text: {
    label: 'string',
    declared: { factory: 'string', args: "'Text'", type: string('Text') },
    samples: ["'Oslo'", "'Lima'"],
  },
  Point: {
    label: 'record { x, y }',
    declared: {
      factory: 'record',
      args: "'Point', { x: 'i32', y: 'i32' }",
      type: record('Point', { x: 'i32', y: 'i32' }),
    },
    samples: ['{ x: 3, y: 4 }', '{ x: 1, y: 2 }'],
  },
  Readings: {
    label: 'nested vector of f64',
    declared: { factory: 'vector', args: "'Readings', 'f64'", type: vector('Readings', 'f64') },
    samples: ['[1.5, 2.5]', '[0.5]'],
  },
};

/** Statements on a container named `it`, given two elements and two keys. */
type Usage = (element: readonly string[], key: readonly string[]) => string[];

const pushing =
  (read: string, comment: string): Usage =>
  ([a, b]) => [`it.push(${a});`, `it.push(${b});`, `console.log(it.${read}); // ${comment}`];
const adding: Usage = ([a, b]) => [
  `it.add(${a});`,
  `it.add(${b});`,
  `console.log(it.has(${a})); // true: compared by value`,
];
const setting: Usage = ([a, b], [k, l]) => [
  `it.set(${k}, ${a});`,
  `it.set(${l}, ${b});`,
  `console.log(it.get(${k}));`,
];
const ordered =
  (usage: Usage): Usage =>
  (element, key) => [...usage(element, key), 'console.log(it.first()); // the lowest'];

export const KINDS = {
  hashMap: setting,
  treeMap: ordered(setting),
  hashSet: adding,
  treeSet: ordered(adding),
  vector: pushing('at(0)', 'by index'),
  list: pushing('pop()', 'the newest'),
  queue: pushing('shift()', 'the oldest'),
  linkedList: pushing('begin().value', 'through a cursor'),
  priorityQueue: pushing('pop()', 'the lowest'),
  priorityMap: (element, key) => [...setting(element, key), 'console.log(it.pop()); // the lowest priority'],
} satisfies Record<keyof typeof FACTORIES, Usage>;

export interface Choice {
  readonly kind: keyof typeof KINDS;
  readonly name: string;
  /** Only maps use it. */
  readonly key: string;
  readonly element: string;
}

export function isMap(kind: string): kind is 'hashMap' | 'treeMap' | 'priorityMap' {
  return kind.endsWith('Map');
}

/** Throws for a choice that cannot be made, such as a keyword of C or JavaScript for a name. */
export function cFiles({ kind, name, key, element }: Choice): GeneratedFile[] {
  checkClassName(name);
  const typeOf = (id: string): Element => ELEMENTS[id].declared?.type ?? id;
  const container = isMap(kind)
    ? FACTORIES[kind](name, typeOf(key), typeOf(element))
    : FACTORIES[kind](name, typeOf(element));
  return generate(defineModule('app', [container]));
}

/** `generate` writes only C, so it takes names that `build` refuses, or that would break the program on the page. */
function checkClassName(name: string): void {
  checkTypeName(name);
  if (name === 'console')
    throw new Error(
      "A class named console would hide JavaScript's own console, which main.ts uses. Rename it.",
    );
}

/** The config file from which the command makes `cFiles(choice)`. */
export function configText({ kind, name, key, element }: Choice): string {
  const parts = isMap(kind) ? [key, element] : [element];
  const declared = [...new Set(parts)].flatMap((id) =>
    ELEMENTS[id].declared ? { id, ...ELEMENTS[id].declared } : [],
  );
  const imports = [...new Set(['defineModule', kind, ...declared.map(({ factory }) => factory)])].sort();
  const args = [`'${name}'`, ...parts.map((id) => (ELEMENTS[id].declared ? id : `'${id}'`))];
  return [
    `import {\n  ${imports.join(', ')},\n} from 'wasm-collections/generator';`,
    declared.map(({ id, factory, args }) => `const ${id} = ${factory}(${args});`).join('\n'),
    `export default defineModule('app', [\n  ${kind}(${args.join(', ')}),\n]);`,
  ]
    .filter(Boolean)
    .join('\n\n');
}

export function usageText({ kind, name, key, element }: Choice): string {
  const variable = name === 'items' ? 'contents' : 'items';
  const statements = [
    ...KINDS[kind](ELEMENTS[element].samples, ELEMENTS[key].samples),
    'for (const item of it) console.log(item);',
    'it.dispose();',
  ];
  return [
    `import { ${name} } from './out/app.js';\n`,
    `const ${variable} = new ${name}();`,
    ...statements.map((statement) => statement.replace(/\bit\b/, variable)),
  ].join('\n');
}
