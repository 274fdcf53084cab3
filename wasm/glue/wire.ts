import { type Code, c, constPointer, toCode } from '../../generator/model/code.js';
import type { TypeName } from '../../generator/model/operation.js';
import { CType } from '../../generator/model/type.js';

/** Whether a JS number can carry the type's values. Any other element is passed as the address of a copy. */
export function crossesByValue(type: CType): boolean {
  const { numeric } = type.traits;
  return numeric ? numeric.form === 'float' || numeric.bytes !== 8 : /^(bool|char)$/.test(type.spelling);
}

/** The C type of an export's parameter. It is the same for all instances of a kind. */
export function wireType(type: TypeName): string {
  if (type instanceof CType) return 'double';
  const { text } = toCode(type);
  return text.endsWith('*') ? 'void*' : text;
}

/** The C expression that converts the export's parameter `name` to the operation's argument. */
export function fromWire(name: string, type: TypeName): Code | string {
  if (!(type instanceof CType)) return name;
  if (!crossesByValue(type)) return c`*(${constPointer(type)})wc_wire_address(${name})`;
  return type.traits.numeric?.form === 'float' ? c`(${type})${name}` : c`(${type})wc_wire_integer(${name})`;
}
