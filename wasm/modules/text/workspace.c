/* The workspace: the static buffers through which JavaScript passes arguments and takes results. */
#include "format.h"
#include "tape.h"

Fault last_fault;
Cell cells[MAX_ARGUMENTS];
uint8_t tags[MAX_ARGUMENTS];

/* Must be the first call into the module. Returns the addresses of the buffers. */
void* prepareWorkspace(void) {
  static _Alignas(16) uint8_t bytes[3 * WORKSPACE_UNITS + SLACK], tapeBytes[TAPE_BYTES + SLACK];
  static _Alignas(16) uint16_t units[WORKSPACE_UNITS + SLACK];
  static Builder tempBuilder;
  static Workspace workspace = {cells,       tags, units,      bytes,     &tempBuilder,
                                &last_fault, tape, tape_units, tapeBytes, keys};
  prepare_digits();
  return &workspace;
}
