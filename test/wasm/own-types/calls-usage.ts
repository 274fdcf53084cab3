import * as calls from './calls.js';

const ints: calls.Ints = calls.countUp({ from: 0n, to: 3n });
calls.appendSquares(ints, 3);
calls.echo_u64(1n) satisfies bigint;
calls.echo_bool(true) satisfies boolean;
calls.summarise({ name: '', values: ints }) satisfies { name: string; values: number[] };
// @ts-expect-error a container goes by pointer, so an array will not do
calls.appendSquares([1], 3);
// @ts-expect-error a container of another type
calls.appendSquares(new calls.Vector(), 3);
// @ts-expect-error an argument is missing
calls.greet();
