// The little that the excerpts need to know of a TypeScript syntax tree.

export interface SyntaxNode {
  readonly type: string;
  readonly start: number;
  readonly end: number;
  readonly name?: string;
  readonly computed?: boolean;
  readonly id?: SyntaxNode | null;
  readonly body?: SyntaxNode;
  readonly key?: SyntaxNode;
  readonly local?: SyntaxNode;
  readonly source?: { readonly value: string };
  readonly params?: readonly SyntaxNode[];
  readonly properties?: readonly SyntaxNode[];
  readonly elements?: readonly (SyntaxNode | null)[];
  readonly declarations?: readonly SyntaxNode[];
  readonly specifiers?: readonly SyntaxNode[];
}

const TYPE_FIELDS = new Set(['typeAnnotation', 'typeArguments', 'typeParameters', 'returnType']);
const NAME_FIELDS = new Set(['key', 'property', 'imported']);

/** `node` and all below it, but for types, property names and what `skip` picks. */
export function nodesIn(node: SyntaxNode, skip?: (node: SyntaxNode) => boolean): SyntaxNode[] {
  if (skip?.(node)) return [];
  const children = Object.entries(node)
    .filter(([field]) => !TYPE_FIELDS.has(field) && (node.computed || !NAME_FIELDS.has(field)))
    .flatMap(([, value]) => value)
    .filter((child) => typeof child?.type === 'string');
  return [node, ...children.flatMap((child) => nodesIn(child, skip))];
}

/** The names that `node` uses and does not declare anywhere inside. */
export function freeNames(node: SyntaxNode, skip?: (node: SyntaxNode) => boolean): string[] {
  const nodes = nodesIn(node, skip);
  const patterns = nodes.flatMap(({ id, local, params = [] }) => [id ?? [], local ?? [], params].flat());
  const declared = new Set(namesOf(patterns.flatMap((pattern) => nodesIn(pattern))));
  return namesOf(nodes).filter((name) => !declared.has(name));
}

/** The values that a top-level statement declares or imports. */
export function declaredNames(statement: SyntaxNode): string[] {
  if (statement.type.startsWith('TS')) return [];
  const declarators = statement.declarations ?? statement.specifiers ?? [statement];
  return namesOf(declarators.flatMap(({ id, local }) => id ?? local ?? []).flatMap((name) => nodesIn(name)));
}

function namesOf(nodes: readonly SyntaxNode[]): string[] {
  return nodes.flatMap(({ type, name }) => (type === 'Identifier' && name) || []);
}
