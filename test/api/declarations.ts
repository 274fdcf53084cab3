// Reads the public TypeScript interface off the declarations in dist/.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { projectPath } from '../../scripts/files.js';
import { toolPath } from '../tools/index.js';

const manifest = JSON.parse(readFileSync(projectPath('package.json'), 'utf8'));

/** Each entry point's declaration file, by the name that users import. */
export const ENTRY_POINTS = new Map(
  Object.entries(manifest.exports)
    .filter(([, target]) => target.import)
    .map(([path, target]) => [manifest.name + path.slice(1), projectPath(target.types.import)]),
);

/** The compiler wrote these files, so each comment and private member has lines of its own. */
function publicText(statement) {
  return statement
    .getText()
    .replace(/^ *\/\*\*[\s\S]*?\*\/\n/gm, '')
    .replace(/^ +(private |protected |#private).*\n/gm, '')
    .replace(/^(export )?(declare )?/, '')
    .replace(/import\(["'][^)]*\)\./g, '');
}

export class Declarations {
  // The TypeScript that builds the project has no stable compiler API.
  ts = createRequire(import.meta.url)(toolPath('typescript'));
  program = this.ts.createProgram([...ENTRY_POINTS.values()], {
    module: this.ts.ModuleKind.NodeNext,
    target: this.ts.ScriptTarget.ESNext,
    types: [],
  });
  checker = this.program.getTypeChecker();

  /** What an entry point exports, as `[name, symbol]` in alphabetical order. */
  exportsOf(entryPoint) {
    const file = this.program.getSourceFile(ENTRY_POINTS.get(entryPoint));
    return this.checker
      .getExportsOfModule(this.checker.getSymbolAtLocation(file))
      .map((symbol) => [symbol.name, this.resolved(symbol)])
      .sort(([left], [right]) => (left < right ? -1 : 1));
  }

  /** The names of the public members of a class's instances, inherited ones too. A symbol is `[iterator]`. */
  membersOf(symbol) {
    return this.checker
      .getPropertiesOfType(this.checker.getDeclaredTypeOfSymbol(symbol))
      .filter(
        ({ declarations }) =>
          this.isPublic(declarations[0]) && !this.ts.isPrivateIdentifier(declarations[0].name),
      )
      .map(({ name }) => name.replace(/^__@(\w+)@\d+$/, '[$1]'));
  }

  /** The text of every declaration that `symbols` reach, in an order that does not depend on their files. */
  reachedFrom(symbols) {
    const { ts } = this;
    const reached = new Set();
    const reach = (symbol) => {
      for (const declaration of symbol?.declarations ?? []) {
        const statement = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
        const isOurs = statement.getSourceFile().fileName.startsWith(projectPath('dist'));
        if (isOurs && statement.parent && ts.isSourceFile(statement.parent)) reached.add(statement);
      }
    };
    const visit = (node) => {
      if (ts.isIdentifier(node)) reach(this.resolved(this.checker.getSymbolAtLocation(node)));
      else if (this.isPublic(node)) ts.forEachChild(node, visit);
    };
    symbols.forEach(reach);
    for (const statement of reached) visit(statement);
    const nameOf = (statement) => (statement.declarationList?.declarations[0] ?? statement).name.text;
    return [...reached]
      .map((statement) => `${nameOf(statement)} ${publicText(statement)}`)
      .sort()
      .map((text) => text.slice(text.indexOf(' ') + 1));
  }

  isPublic(node) {
    return !(this.ts.getCombinedModifierFlags(node) & this.ts.ModifierFlags.NonPublicAccessibilityModifier);
  }

  resolved(symbol) {
    return symbol?.flags & this.ts.SymbolFlags.Alias ? this.checker.getAliasedSymbol(symbol) : symbol;
  }
}
