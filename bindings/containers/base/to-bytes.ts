import { containerType, type Pieces } from '../../elements/saving/forms.js';
import { writeFrame } from '../../elements/saving/frame.js';
import type { ContainerStore } from './container-store.js';
import { gather, gatherInto } from './gather.js';

export function toBytes(store: ContainerStore): Uint8Array<ArrayBuffer> {
  const count = store.count();
  const codecs = store.partCodecs();
  const forms = codecs.map((codec) => codec.savedForm());
  const type = containerType(store.binding.description, forms);

  // The size of columns of numbers is known, so they go straight to their place.
  if (codecs.every((codec) => codec.arrayType)) {
    const lengths = codecs.map(({ size }) => count * size);
    return writeFrame(type, count, lengths, (sections) => gatherInto(store, sections));
  }

  const written: Pieces[] = [];
  const writers = forms.map((form) => form.startColumn(written));
  gather(store, (part, address, length) => {
    const writer = writers[part];
    if (writer.addStored) writer.addStored(address, length);
    else writer.add(codecs[part].readAll(address, length));
  });
  const lengths = written.map((pieces) => pieces.reduce((sum, piece) => sum + piece.length, 0));
  return writeFrame(type, count, lengths, (sections) => {
    for (const [i, pieces] of written.entries()) {
      let at = 0;
      for (const piece of pieces) {
        sections[i].set(piece, at);
        at += piece.length;
      }
    }
  });
}
