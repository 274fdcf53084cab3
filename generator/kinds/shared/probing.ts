import { type Code, c } from '../../model/code.js';

interface Probe {
  /** Statements that return if the slot at the index `slot` holds the key. `group` is where its group starts. */
  returnIfMatch(slot: string): Code;
  /** What to return if the table lacks the key. */
  readonly notFound: string;
}

/**
 * Statements that search a table of `support/wc_table.h` for the key whose hash is the variable `hash`.
 * `self` must have the fields `controls` and `capacity`, and the capacity must not be 0.
 */
export function probeLoop({ returnIfMatch, notFound }: Probe): Code {
  return c`
    size_t group = wc_table_home_group(hash, self->capacity);
    for (;; group = wc_table_next_group(group, hash, self->capacity)) {
      const uint8_t* controls = self->controls + group;
      for (uint32_t matches = wc_group_match(controls, wc_table_control(hash)); matches; matches &= matches - 1) {
        ${returnIfMatch('group + wc_first_slot(matches)')}
      }
      if (wc_group_match(controls, WC_SLOT_EMPTY)) return ${notFound};
    }
  `;
}
