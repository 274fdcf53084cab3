import {
  defineModule,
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

const Text = string('Text');
const Point = record('Point', { x: 'i32', y: 'i32' });
const Ints = vector('Ints', 'i32');

export default defineModule('members', [
  hashMap('Visits', Point, 'u32'),
  hashSet('Words', Text),
  treeMap('Totals', Text, 'i64'),
  treeSet('Corners', Point),
  vector('Path', Point),
  vector('Levels', 'f32'),
  vector('Rows', Ints),
  queue('Steps', Point),
  list('Stack', 'u8'),
  linkedList('Chain', Text),
  priorityQueue('Jobs', 'f32', { payload: Point }),
  priorityMap('Frontier', Point, record('Cost', { total: 'f64', turns: 'u8' })),
  priorityMap('Versions', Text, Ints),
  vector('Schedules', priorityMap('Timers', 'u16', 'f32')),
]);
