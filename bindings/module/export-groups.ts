/**
 * A module's exports by prefix. A group is always the same object, also when the module starts again, so that call
 * sites see one shape and nobody who holds a group keeps a released memory alive.
 */
export class ExportGroups {
  private readonly prefix: string;
  private readonly groups = new Map<string, object>();
  private exports: object;

  constructor(prefix: string, exports: object = {}) {
    this.prefix = prefix;
    this.exports = exports;
  }

  get<Exports>(name: string): Exports {
    if (!this.groups.has(name)) {
      // V8 takes a function on a prototype for a constant, and can then call straight into wasm. One in an own
      // property goes through a slower, generic call.
      this.groups.set(name, Object.create(this.fill({}, name)));
    }
    return this.groups.get(name) as Exports;
  }

  /** Fills every group from another instance of the module. */
  link(exports: object): void {
    this.exports = exports;
    for (const [name, group] of this.groups) this.fill(Object.getPrototypeOf(group), name);
  }

  private fill(functions: Record<string, unknown>, groupName: string): object {
    // V8 stops treating a property as a constant once it is overwritten, but not if it is deleted and added again.
    for (const name of Object.keys(functions)) delete functions[name];
    const start = this.prefix + groupName;
    for (const [name, value] of Object.entries(this.exports)) {
      if (name.startsWith(start)) functions[name.slice(start.length)] = value;
    }
    return functions;
  }
}
