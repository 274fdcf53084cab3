/** @internal Node's `util.inspect`. */
export type Inspect = (value: unknown, options: object) => string;

/** @internal Names the method that `console.log` calls in Node, Deno and Bun. */
export const INSPECT: unique symbol = /* @__PURE__ */ Symbol.for('nodejs.util.inspect.custom');
