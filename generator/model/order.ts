import { ForeignType } from '../types/foreign-type.js';
import { GeneratedType } from './generated-type.js';
import type { CType } from './type.js';

/** `roots` and the types that they are made of, each after its parts. Identical descriptions are listed once. */
export function inDependencyOrder(roots: readonly CType[]): CType[] {
  const ordered: CType[] = [];
  const idOfType = new Map<CType, number>();
  const idOfDescription = new Map<string, number>();
  const visit = (type: CType): number => {
    let id = idOfType.get(type);
    if (id !== undefined) return id;
    const parts = Object.entries(type.parts).map(([role, part]) => [role, visit(part)]);
    const description = JSON.stringify([
      type.kind,
      type.kind === 'scalar' ? type.spelling : type.name,
      parts,
      detailsOf(type),
    ]);
    id = idOfDescription.get(description) ?? ordered.push(type) - 1;
    idOfDescription.set(description, id);
    idOfType.set(type, id);
    return id;
  };
  roots.forEach(visit);
  return ordered;
}

function detailsOf(type: CType): unknown {
  if (type instanceof GeneratedType) return type.visibility;
  const hooks = [
    type.construct('a', ''),
    type.destroy('a'),
    type.copy('a', 'b', ''),
    type.equal('a', 'b'),
    type.less('a', 'b'),
    type.hash('a', 'b'),
  ];
  return [type instanceof ForeignType && type.forward, hooks.map((hook) => hook.text)];
}
