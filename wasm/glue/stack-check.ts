// How exports guard against a stack overflow. Each kind says which of its own are safe without a check.
import { type Code, c } from '../../generator/model/code.js';
import type { StackCheck } from '../../generator/model/container.js';
import type { GeneratedType } from '../../generator/model/generated-type.js';
import { descriptionOf } from './exports.js';

function ruleFor(T: GeneratedType, exportName: string): StackCheck | undefined {
  if (exportName === 'Create' || exportName === 'Delete') return 'never';
  return descriptionOf(T)?.stackChecks?.[exportName];
}

/** An export's first statement, which regains C stack lost to overflows. It is the same for all instances. */
export function stackReclaimFor([T]: readonly GeneratedType[], exportName: string): string | false {
  return ruleFor(T, exportName) !== 'leaf' && 'wc_reclaim_stack();';
}

/** The check for stack room that an export makes for the instance `T`, unless it needs none. */
export function stackCheckFor(T: GeneratedType, exportName: string): Code | undefined {
  const rule = ruleFor(T, exportName);
  if (rule === 'leaf' || rule === 'never') return undefined;
  if (!rule || !Object.values(T.parts).every(({ traits }) => traits.plain)) return c`wc_check_stack();`;
  return rule === 'unlessPlain' ? undefined : c`if (WC_UNLIKELY(${rule.ifPlain})) wc_check_stack();`;
}
