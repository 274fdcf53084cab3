import {
  defineModule,
  hashMap,
  hashSet,
  linkedList,
  list,
  priorityQueue,
  queue,
  record,
  string,
  treeMap,
  treeSet,
  vector,
} from 'wasm-collections/generator';

const Text = string('Text');
const Ints = vector('Ints', 'int');
/** Plain bytes, with padding. */
const Point = record('Point', { x: 'f64', y: 'i16' });
/** Owns memory in two fields. */
const Tagged = record('Tagged', { name: Text, at: Point, ids: Ints });

const everyKind = (element) => ({
  ...Object.fromEntries(
    Object.entries({ vector, list, queue, linkedList, priorityQueue, hashSet, treeSet }).map(
      ([kind, factory]) => [kind, factory(`${element.name}_${kind}`, element)],
    ),
  ),
  hashMap: hashMap(`${element.name}_hashMap`, element, element),
  treeMap: treeMap(`${element.name}_treeMap`, element, element),
  tasks: priorityQueue(`${element.name}_tasks`, element, { payload: element }),
});

const Words = hashSet('Words', Text);
const integers = ['i8', 'u8', 'i16', 'u16', 'i32', 'u32', 'i64', 'u64'].map((name) => [name, name]);
const Scalars = record('Scalars', {
  flag: 'bool',
  ...Object.fromEntries(integers),
  letter: 'char',
  f32: 'f32',
  f64: 'f64',
  size: 'size_t',
});
const Texts = record('Texts', {
  utf8: Text,
  utf16: string('Wide', { char: 'u16' }),
  utf32: string('Runes', { char: 'wchar_t' }),
});

export default defineModule('shapes', [
  ...Object.values(everyKind(Point)),
  vector('Bundles', record('Bundle', { ...everyKind(Tagged), count: 'u8' })),
  treeMap('Index', Text, hashMap('Mentions', 'u16', Words, { visibility: 'private' })),
  hashMap('Lengths', Ints, 'u8'),
  queue('Rows', Ints),
  vector('ScalarsVector', Scalars),
  vector('TextsVector', Texts),
  vector('Floats', 'f32'),
  vector('Flags', 'bool'),
  queue('Bytes', 'i8'),
  treeMap('SmallCounts', 'i8', 'u16'),
  treeMap('SmallIndices', 'u16', 'i8'),
  hashMap('FloatIndices', 'u8', 'f32'),
  hashMap('FloatFlags', 'f32', 'bool'),
  treeSet('Naturals', 'u64'),
]);
