import type { Utf8Column } from 'wasm-collections';
import * as shapes from './shapes.js';

const point: shapes.Point = { x: 1, y: 2 };
const columns = { x: new Float64Array(1), y: [1] };

const points = new shapes.Point_vector(columns);
points.pushAll(columns) satisfies number;
points.pushAll([point]);
points.at(0) satisfies shapes.Point | undefined;
points.clone().toColumns().y satisfies Int16Array;
// @ts-expect-error a field is missing
points.push({ x: 1 });
// @ts-expect-error a column is missing
points.pushAll({ x: [1] });
// @ts-expect-error a Point holds no container
points.update(0, () => {});

const map = new shapes.Point_hashMap([[point, point]]);
map satisfies ReadonlyMap<shapes.Point, shapes.Point>;
map.setAll(columns, [point]).toColumns().keys.x satisfies Float64Array;
map.getAll(columns, point)[0] satisfies shapes.Point;
map.getAll(columns, null)[0] satisfies shapes.Point | null;
// @ts-expect-error the fallback may come back
map.getAll(columns, null)[0] satisfies shapes.Point;
map.hasAll(columns) satisfies Uint8Array;
// @ts-expect-error the values are no numbers
map.indexAll(columns);
// @ts-expect-error nor with keys one by one
map.indexAll([point]);

new shapes.Point_treeSet().addAll(columns).floor(point) satisfies shapes.Point | undefined;
new shapes.Point_tasks().pop() satisfies [shapes.Point, shapes.Point] | undefined;
new shapes.Point_priorityQueue([point]).pop() satisfies shapes.Point | undefined;
new shapes.Point_linkedList([point]).begin().value satisfies shapes.Point;

const index = new shapes.Index([['a', [[1, ['x']]]]]);
index.set('b', new Map([[1, ['x']]])).get('b') satisfies Map<number, Set<string>> | undefined;
index.update('a', (mentions) => mentions.update(1, (words) => words.add('y').size)) satisfies number;
// @ts-expect-error the words are strings
index.set('b', [[1, [2]]]);
// @ts-expect-error a private container has no class
new shapes.Mentions();

new shapes.Lengths().get(Int32Array.of(1)) satisfies number | undefined;
new shapes.Lengths().indexAll([Int32Array.of(1)]) satisfies Uint32Array;
// @ts-expect-error the values are no numbers
index.indexAll(['a']);
new shapes.Rows().push(new shapes.Ints());
new shapes.Tagged_vector().push({ name: '', at: point, ids: new Set([1]) });
new shapes.Bundles().update(0, ({ hashSet }) => hashSet satisfies shapes.Tagged_hashSet);
new shapes.Bundles().at(0)?.hashMap satisfies [shapes.Tagged, shapes.Tagged][] | undefined;
new shapes.ScalarsVector().toColumns() satisfies { flag: boolean[]; u64: BigUint64Array; f32: Float32Array };
// @ts-expect-error u64 is a bigint
new shapes.Naturals([1]);

using flags = new shapes.Flags([true]);
const something: unknown = flags;
if (something instanceof shapes.Flags) something.pop() satisfies boolean | undefined;

shapes.Index.fromBytes(index.toBytes()) satisfies shapes.Index;
new shapes.Point_hashMap(map.toColumns()).setAll(map.toColumns()).size satisfies number;
new shapes.SmallCounts().incrementAll([1], [2]).top(1) satisfies [number, number][];
const text = { bytes: new Uint8Array(1), starts: [0], ends: [1] };
new shapes.TextsVector({ utf8: text, utf16: text, utf32: ['a'] });

const tagged = new shapes.Tagged_treeMap();
const encoded = tagged.toColumns({ utf8: true });
encoded.keys satisfies { name: Utf8Column; at: { y: Int16Array }; ids: number[][] };
tagged.setAll(encoded).toColumns().values.name satisfies string[];
new shapes.Words(new shapes.Words().toColumns({ utf8: true }) satisfies Utf8Column);
new shapes.Words().toColumns({ utf8: false }) satisfies string[];
index.toColumns({ utf8: true }) satisfies { keys: Utf8Column; values: Map<number, Set<string>>[] };
new shapes.Flags().toColumns({ utf8: true }) satisfies boolean[];
