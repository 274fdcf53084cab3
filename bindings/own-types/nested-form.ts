import type { Binding } from '../containers/base/binding.js';
import type { ContainerStore } from '../containers/base/container-store.js';
import { checkNoDuplicates } from '../containers/base/from-bytes.js';
import { containerType, type Form, itemsOf, numberForm } from '../elements/saving/forms.js';
import { findStore } from '../object/front.js';

/** How a container inside another is saved: the number of items of each, and then the items of all. */
export function nestedForm(binding: Binding, parts: readonly Form[]): Form {
  const { description } = binding;
  // A nested List is read and given newest first, but like any List it is saved oldest first.
  const isReversed = description.order === 'newestFirst';
  return {
    type: containerType(description, parts),
    startColumn(sections) {
      const counts = numberForm('u32', Uint32Array).startColumn(sections);
      const writers = parts.map((part) => part.startColumn(sections));
      return {
        add(values) {
          const lists = values.map((value) => [...(value as Iterable<unknown[]>)]);
          counts.add(lists.map((list) => list.length));
          const items = lists.flatMap((list) => (isReversed ? list.reverse() : list));
          for (const [i, writer] of writers.entries())
            writer.add(parts.length === 1 ? items : items.map((entry) => entry[i]));
        },
      };
    },
    readColumn(frame, count) {
      const offsets = frame.offsets(count);
      const columns = parts.map((part) => part.readColumn(frame, offsets[count]));
      const valueAt = (index: number): unknown => {
        const items = itemsOf(columns, offsets[index], offsets[index + 1]);
        if (description.shape === 'sequence' && !isReversed) return items;
        // A temporary container finds duplicate keys in a set or map, and reverses the items of a List.
        const container = new binding.Class(items as never);
        try {
          const store = findStore(container) as ContainerStore;
          checkNoDuplicates(store.count(), offsets[index + 1] - offsets[index]);
          return isReversed ? [...store.items()] : items;
        } finally {
          container.dispose();
        }
      };
      return (start, end) => Array.from({ length: end - start }, (_, i) => valueAt(start + i));
    },
  };
}
