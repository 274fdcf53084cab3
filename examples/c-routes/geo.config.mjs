import { defineModule, list, record, string, treeMap, vector } from 'wasm-collections/generator';

const Text = string('Text');
const Point = record('Point', { x: 'f64', y: 'f64' });

export default defineModule('geo', [list('IntList', 'int'), treeMap('Routes', Text, vector('Path', Point))]);
