import { parseAst } from 'vite';
import { declaredNames, freeNames, nodesIn, type SyntaxNode } from './syntax.js';

export type Side = 'ours' | 'peers';

const OUR_MODULES = /^wasm-collections$|\/own-types\//;
const NOT_TIMED = new Set([
  'id',
  'title',
  'target',
  'usualTarget',
  'advice',
  'size',
  'readOnly',
  'maxSize',
  'prepare',
]);
const OTHER_SIDE: Record<Side, Side> = { ours: 'peers', peers: 'ours' };
const MARKS: Record<Side, string> = { ours: '/* ours */', peers: '/* peers */' };
const COMMENT_ABOVE = /(?:^\/\*\*(?:(?!\*\/)[\s\S])*\*\/\n|(?:^\/\/.*\n)+)(?![\s\S])/m;

/** Cuts a file of workloads down to the code that one side of one workload runs. */
export class Excerpts {
  /** The object literals that have an `id`. */
  readonly workloads: readonly SyntaxNode[];
  private readonly code: string;
  private readonly statements = new Map<string, SyntaxNode>();
  private readonly owners = new Map<SyntaxNode, Side>();

  constructor(code: string) {
    this.code = code;
    const program = parseAst(code, { lang: 'ts' });
    for (const statement of program.body as unknown as SyntaxNode[]) {
      if (statement.source?.value === '../workload.js') continue;
      for (const name of declaredNames(statement)) this.statements.set(name, statement);
    }
    const nodes = nodesIn(program as unknown as SyntaxNode);
    this.workloads = nodes.filter(
      ({ type, properties }) =>
        type === 'ObjectExpression' && properties?.some(({ key }) => key?.name === 'id'),
    );
    for (const node of nodes) this.findOwners(node);
  }

  /** The side's own code first, then what joins it to the other side, then what both run. */
  of(workload: SyntaxNode, side: Side): string {
    const blocks = this.blocks(workload, side);
    const others = this.blocks(workload, OTHER_SIDE[side]);
    const isWiring = (block: string): number => Number(block.includes(MARKS[OTHER_SIDE[side]]));
    const own = blocks.filter((block) => !others.includes(block)).sort((a, b) => isWiring(a) - isWiring(b));
    const shared = blocks.filter((block) => others.includes(block));
    return [...own, ...(shared.length > 0 ? ['// ---- The same for both sides ----', ...shared] : [])].join(
      '\n\n',
    );
  }

  /** A side is a property of its name, or its part of a list that has ours first. `() => new Ours()` is ours. */
  private findOwners(node: SyntaxNode): void {
    if (node.type === 'ObjectExpression') {
      const [ours, peers] = ['ours', 'peers'].map((side) =>
        node.properties?.find(({ key }) => key?.name === side),
      );
      if (ours && peers) this.owners.set(ours, 'ours').set(peers, 'peers');
    } else if (node.type === 'ArrowFunctionExpression') {
      if (node.body?.type === 'NewExpression' && this.usesOurs(node)) this.owners.set(node, 'ours');
    } else if (node.type === 'ArrayExpression') {
      const [first, ...rest] = (node.elements ?? []).filter((element) => element !== null);
      if (rest.length === 0 || !this.usesOurs(first) || rest.some((element) => this.usesOurs(element)))
        return;
      this.owners.set(first, 'ours');
      for (const element of rest) this.owners.set(element, 'peers');
    }
  }

  private usesOurs(node: SyntaxNode): boolean {
    return this.reachedFrom([node]).some(({ source }) => source && OUR_MODULES.test(source.value));
  }

  /** The top-level statements that `roots` use, nearest first. */
  private reachedFrom(roots: readonly SyntaxNode[], skip?: (node: SyntaxNode) => boolean): SyntaxNode[] {
    const reached = new Set(roots);
    for (const node of reached) {
      for (const name of freeNames(node, skip)) reached.add(this.statements.get(name) ?? node);
    }
    return [...reached].slice(roots.length);
  }

  private blocks(workload: SyntaxNode, side: Side): string[] {
    const skip = (node: SyntaxNode): boolean => this.owners.get(node) === OTHER_SIDE[side];
    const roots = (workload.properties ?? []).filter(
      (node) => !skip(node) && !NOT_TIMED.has(node.key?.name ?? ''),
    );
    const reached = this.reachedFrom(roots, skip);
    const imports = reached.filter(({ source }) => source).map((node) => this.textOf(node, skip));
    const declarations = reached
      .filter(({ source }) => !source)
      .map(
        (node) => (COMMENT_ABOVE.exec(this.code.slice(0, node.start))?.[0] ?? '') + this.textOf(node, skip),
      );
    return [imports.join('\n'), ...roots.map((root) => this.textOf(root, skip)), ...declarations].filter(
      Boolean,
    );
  }

  /** The text of `node` without its indentation, and with a comment in place of each part that is skipped. */
  private textOf(node: SyntaxNode, skip: (node: SyntaxNode) => boolean): string {
    let text = '';
    let from = node.start;
    for (const part of nodesIn(node).filter(skip)) {
      if (part.start < from) continue;
      text += this.code.slice(from, part.start) + MARKS[this.owners.get(part) as Side];
      from = part.end;
    }
    const line = this.code.slice(this.code.lastIndexOf('\n', node.start) + 1);
    const indentation = ' '.repeat(line.search(/\S/));
    return (text + this.code.slice(from, node.end)).replaceAll(`\n${indentation}`, '\n');
  }
}
