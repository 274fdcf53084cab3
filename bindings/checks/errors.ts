/** A builder or container was used after `dispose()`. */
export class DisposedError extends Error {
  override readonly name = 'DisposedError';

  /** @internal */
  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: a subclass inherits this method.
    return isErrorOf(this, value);
  }
}

/** Memory ran out, or `memoryLimit` was reached. The call that threw changed nothing. */
export class OutOfMemoryError extends Error {
  override readonly name = 'OutOfMemoryError';

  /** @internal */
  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: a subclass inherits this method.
    return isErrorOf(this, value);
  }
}

/** Also true of an error from another copy of the package, such as the CommonJS one beside the ES module. */
function isErrorOf(errorClass: { prototype: Error }, value: unknown): boolean {
  if (Object.prototype.isPrototypeOf.call(errorClass.prototype, value as object)) return true;
  if (!(value instanceof Error)) return false;
  if (errorClass === DisposedError) return value.name === 'DisposedError';
  return errorClass === OutOfMemoryError && value.name === 'OutOfMemoryError';
}

/** @internal A value as a message shows it. Runs none of the value's own code. */
export function describe(value: unknown): string {
  switch (typeof value) {
    case 'string':
      return `the string ${JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value)}`;
    case 'bigint':
      return `${value}n`;
    case 'function':
    case 'symbol':
      return `a ${typeof value}`;
    case 'object':
      return value === null ? 'null' : Array.isArray(value) ? 'an array' : 'an object';
    default:
      return String(value);
  }
}

/** @internal `what` names the thing that was given, `expected` what it had to be. */
export function wrongType(what: string, expected: string, value: unknown): TypeError {
  return new TypeError(`${what} must be ${expected}, not ${describe(value)}`);
}

/** @internal */
export function outOfRange(what: string, expected: string, value: unknown): RangeError {
  return new RangeError(`${what} must be ${expected}, not ${describe(value)}`);
}

/** @internal Engines have no error class for a stack overflow, so this goes by the message. */
export function isStackOverflow(error: unknown): boolean {
  const message = String((error as Partial<Error> | undefined)?.message);
  return message.includes('call stack size') || message.includes('too much recursion');
}
