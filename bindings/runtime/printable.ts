/** @internal Node's `util.inspect`. */
export type Inspect = (value: unknown, options: object) => string;

/**
 * A base class through which `console.log` calls the subclass's `print`. A class that names the symbol
 * itself counts as a side effect, and bundlers then keep it.
 */
export const Printable: new () => object = /* @__PURE__ */ (() => {
  abstract class Printable {
    abstract print(depth: number | null, options: object, inspect: Inspect): string;

    [Symbol.for('nodejs.util.inspect.custom')](
      depth: number | null,
      options: object,
      inspect: Inspect,
    ): string {
      return this.print(depth, options, inspect);
    }
  }
  return Printable as unknown as new () => object;
})();
