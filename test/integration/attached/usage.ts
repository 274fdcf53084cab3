import { adopt, attach, borrow, handOver } from 'wasm-collections/emscripten';
import table, { type Ints } from './generated/shared_table.js';

declare const program: EmscriptenModule;

const shared = attach(program, table);
const ints: Ints = borrow(shared.Ints, 1024);
adopt(shared.Lists, handOver(ints)).get('a') satisfies number[] | undefined;
shared.around('a', 1n) satisfies string;
// @ts-expect-error the factory's promise is not a program yet
attach(Promise.resolve(program), table);
// @ts-expect-error the module has no such class
shared.Floats;
