import { type Code, c, type Fragment, pointer } from '../../model/code.js';
import type { OperationTable, Parameters } from '../../model/operation.js';
import type { CType } from '../../model/type.js';
import { sortKeyBits, sortKeyOperation } from '../shared/sort-key.js';

/** How two elements are compared: by their own order, or by the caller's function. */
interface Order {
  readonly suffix: '' | 'By';
  readonly doc: string;
  readonly params: Parameters;
  less(left: string, right: string): Code;
  /** Statements that try a faster sort first, and return if it succeeds. */
  readonly shortcut?: Fragment;
}

/** Below this many nodes, merge sort is faster than radix sort. */
const LEAST_FOR_RADIX = 128;

export function ordering(T: CType, element: CType): OperationTable {
  const radixSort = radixOperations(T, element);
  return {
    Relink: {
      doc: 'Makes the chain from `node` the contents of `self`, and repairs its backward links.',
      internal: true,
      params: { self: pointer(T), node: pointer(c`${T}Node`) },
      body: c`
        self->head = node;
        self->tail = NULL;
        self->seal = 0;
        for (; node; node = node->next) {
          node->prev = self->tail;
          self->tail = node;
        }
      `,
    },
    ...radixSort,
    ...mergeAndSort(T, {
      suffix: '',
      doc: 'ascending order',
      params: {},
      less: (left, right) => element.less(left, right),
      shortcut: radixSort && c`if (self->size >= ${LEAST_FOR_RADIX} && ${T}SortByRadix(self)) return;`,
    }),
    ...mergeAndSort(T, {
      suffix: 'By',
      doc: 'the order of `less`',
      params: { less: c`${T}Relation`, context: 'void*' },
      less: (left, right) => c`less(&${left}, &${right}, context)`,
    }),
  };
}

function mergeAndSort(T: CType, { suffix, doc, params, less, shortcut }: Order): OperationTable {
  const self = pointer(T);
  const node = pointer(c`${T}Node`);
  const mergeChains = (left: string, right: string): Code =>
    c`${T.member(`MergeChains${suffix}`)}(${[left, right, ...Object.keys(params)].join(', ')})`;
  return {
    [`MergeChains${suffix}`]: {
      doc: 'Merges two sorted chains by their forward links alone. `left` wins ties.',
      internal: true,
      outOfLine: true,
      params: { left: node, right: node, ...params },
      returns: node,
      body: c`
        ${node} head;
        ${node}* link = &head;
        while (left && right) {
          if (${less('right->element', 'left->element')}) {
            *link = right;
            right = right->next;
          } else {
            *link = left;
            left = left->next;
          }
          link = &(*link)->next;
        }
        *link = left ? left : right;
        return head;
      `,
    },
    [`Merge${suffix}`]: {
      doc: `Moves all elements of \`other\` into their places. Both lists must be in ${doc}. Of equal elements, those of \`self\` come first.`,
      exported: suffix === '',
      params: { self, other: self, ...params },
      body: c`
        if (other == self) return;
        for (${node} position = self->head; position && other->head; position = position->next) {
          while (other->head && ${less('other->head->element', 'position->element')}) {
            ${T}SpliceOne(self, position, other, other->head);
          }
        }
        ${T}Splice(self, NULL, other);
      `,
    },
    [`Sort${suffix}`]: {
      doc: `Puts the nodes in ${doc}. Equal elements keep their order. It cannot fail. O(n log n).`,
      exported: suffix === '',
      params: { self, ...params },
      body: c`
        ${shortcut}
        /* runs[i] is NULL or a sorted chain of 2^i nodes. Longer runs hold earlier nodes. */
        ${node} runs[8 * sizeof(size_t)];
        size_t levels = 0;
        for (${node} rest = self->head; rest;) {
          ${node} run = rest;
          rest = rest->next;
          run->next = NULL;
          size_t level = 0;
          for (; level < levels && runs[level]; ++level) {
            run = ${mergeChains('runs[level]', 'run')};
            runs[level] = NULL;
          }
          runs[level] = run;
          if (level == levels) ++levels;
        }
        ${node} sorted = NULL;
        for (size_t level = 0; level < levels; ++level) sorted = ${mergeChains('runs[level]', 'sorted')};
        ${T}Relink(self, sorted);
      `,
    },
  };
}

/** Sorts an array of (key, node) pairs and then relinks the nodes, which avoids chasing pointers. */
function radixOperations(T: CType, element: CType): OperationTable | undefined {
  const { numeric } = element.traits;
  if (!numeric) return undefined;
  const node = pointer(c`${T}Node`);
  const bits = `uint${sortKeyBits(numeric)}_t`;
  return {
    StableKey: sortKeyOperation(element, numeric, 'nansAndZeros'),
    SortByRadix: {
      doc: 'Sorts a list that is not empty. Returns 0, without running the out-of-memory handler, if there is no memory for it.',
      internal: true,
      params: { self: pointer(T) },
      returns: 'int',
      body: c`
        typedef struct {
          ${bits} sortKey;
          ${node} keyedNode;
        } wc_sort_item;
        size_t count = self->size;
        if (count > SIZE_MAX / 4 / sizeof(wc_sort_item)) return 0;
        wc_sort_item* block = (wc_sort_item*)WC_MALLOC(2 * count * sizeof *block);
        if (!block) return 0;
        wc_sort_item* from = block;
        wc_sort_item* to = block + count;

        ${bits} varying = 0;
        ${node} node = self->head;
        for (size_t i = 0; i < count; ++i, node = node->next) {
          from[i].sortKey = ${T}StableKey(node->element);
          from[i].keyedNode = node;
          varying |= from[i].sortKey ^ from[0].sortKey;
        }
        for (unsigned shift = 0; shift < 8 * sizeof varying; shift += 8) {
          if ((varying >> shift & 255) == 0) continue;
          size_t starts[257] = {0};
          for (size_t i = 0; i < count; ++i) ++starts[(from[i].sortKey >> shift & 255) + 1];
          for (size_t digit = 1; digit < 256; ++digit) starts[digit] += starts[digit - 1];
          for (size_t i = 0; i < count; ++i) to[starts[from[i].sortKey >> shift & 255]++] = from[i];
          to = from;
          from = from == block ? block + count : block;
        }

        for (size_t i = 0; i < count; ++i) {
          from[i].keyedNode->prev = i > 0 ? from[i - 1].keyedNode : NULL;
          from[i].keyedNode->next = i + 1 < count ? from[i + 1].keyedNode : NULL;
        }
        self->head = from[0].keyedNode;
        self->tail = from[count - 1].keyedNode;
        self->seal = 0;
        wc_free(block);
        return 1;
      `,
    },
  };
}
