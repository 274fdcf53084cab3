import { decodeBase64 } from '../module/image.js';
import { type HostedImage, instanceOf } from '../module/instance.js';
import type { COutput } from './c-output.js';
import { type OwnExports, OwnModule } from './own-module.js';
import type { Table } from './table.js';

/** Static data, with the C stack, is copied for a release if it is at most this large, or half of the memory. */
const SMALL_STATIC_BYTES = 2 ** 20;

/** A user's module in a memory of its own. `releaseMemory` may drop that, but its C code must not notice. */
export function hostedModule(table: Table, base64: string, output: COutput): OwnModule {
  const image: HostedImage = {
    name: table.name,
    bytes: () => decodeBase64(base64),
    systemCalls: output.systemCalls.bind(output),
  };
  const module: OwnModule = new OwnModule(table, () => instanceOf(image, beforeRelease));

  function beforeRelease(): boolean {
    if (module.hasLiveContainers()) return false;
    if (table.functions.length === 0) return true;
    // C functions may keep state in static variables, so the next instance gets a copy of those.
    const instance = instanceOf(image);
    const { u8 } = instance.heap;
    const end = instance.exportsOf<OwnExports>('').forgetHeap() >>> 0;
    if (end > Math.max(SMALL_STATIC_BYTES, u8.length / 2)) return false;
    image.staticData = u8.slice(0, end);
    return true;
  }
  return module;
}
