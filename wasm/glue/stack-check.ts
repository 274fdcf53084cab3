// How exports guard against a stack overflow. `wc_check_stack()` costs a call, so hot ones go without where that is safe.
import { type Code, c } from '../../generator/code.js';
import type { GeneratedType } from '../../generator/generated-type.js';

/** Cut short, these can only leak: they change no container that is in use. */
const NEVER_CHECKED = [
  'Create',
  'Delete',
  'Compare',
  'RunBeyond',
  'ViewWord',
  'EntryBytes',
  'ValueOffset',
  'ElementOffset',
];

const HASH_SEARCHES = ['View', 'Remove'];
/** With elements that own no memory, these make no call while their container is half changed. */
const SAFE_IF_PLAIN: Readonly<Record<string, readonly string[]>> = {
  vector: ['Push'],
  list: ['Push'],
  linkedList: ['Insert', 'Erase'],
  hashSet: HASH_SEARCHES,
  hashMap: HASH_SEARCHES,
  treeSet: ['View'],
  treeMap: ['View'],
};
/** The same holds for these of a hash table, unless they rehash it. */
const HASH_INSERTS = ['Put', 'PutWord', 'Claim', 'ClaimWord'];

/** The statement that an export starts with. `ViewWord` needs none, since it calls nothing. */
export function stackReclaimFor(exportName: string): string | false {
  return exportName !== 'ViewWord' && 'wc_reclaim_stack();';
}

/** What the export of this name runs next for the instance `T`, if anything. */
export function stackCheckFor(T: GeneratedType, exportName: string): Code | undefined {
  if (NEVER_CHECKED.includes(exportName)) return undefined;
  if (Object.values(T.parts).every(({ traits }) => traits.plain)) {
    if (SAFE_IF_PLAIN[T.kind]?.includes(exportName)) return undefined;
    if (T.kind.startsWith('hash') && HASH_INSERTS.includes(exportName))
      return c`if (WC_UNLIKELY(((${T}*)self)->room == 0)) wc_check_stack();`;
  }
  return c`wc_check_stack();`;
}
