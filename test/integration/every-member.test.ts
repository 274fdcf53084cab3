import { expect, test } from 'vitest';
import { Declarations } from '../api/declarations.js';
import { CLASSES } from '../support/every-member/table.js';

test('the table behind the out-of-memory and high-address tests has every public member of every class', () => {
  const declarations = new Declarations();
  const classes = declarations
    .exportsOf('wasm-collections')
    .filter(([, symbol]) => symbol.valueDeclaration)
    .map(([name, symbol]) => [name, declarations.membersOf(symbol)])
    .filter(([, members]) => members.includes('dispose'));
  expect(classes.map(([name]) => name)).toEqual(Object.keys(CLASSES).sort());

  // Every row ends by disposing of its objects, and the tag touches no WebAssembly memory.
  const notInTable = ['dispose', '[dispose]', '[toStringTag]'];
  for (const [name, members] of classes) {
    const rows = Object.values(CLASSES[name].calls).flatMap(Object.keys);
    const known = new Set([...notInTable, ...rows.map((row) => row.split(' ')[0])]);
    expect.soft([...known].sort(), name).toEqual([...new Set(['new', '[toStringTag]', ...members])].sort());
  }
});
