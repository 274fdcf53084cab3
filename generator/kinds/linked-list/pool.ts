// Nodes are allocated in blocks, called slabs. Each node knows its slab and each slab counts its live nodes, so any
// list can free any node, splicing needs no bookkeeping, and a slab is freed with its last node.
import { c, pointer } from '../../model/code.js';
import type { Declaration } from '../../model/definition.js';
import type { OperationTable } from '../../model/operation.js';
import type { CType } from '../../model/type.js';

const FIRST_SLAB_NODES = 4;
/** One node can keep its slab alive, so slabs stay small. */
const MOST_SLAB_BYTES = 4000;

export function slabDeclaration(T: CType): Declaration {
  const slab = pointer(c`${T}Slab`);
  return {
    doc: "A block of nodes. A list's slabs form a ring: the current one, then those with free nodes, then the full ones.",
    fields: {
      next: slab,
      prev: slab,
      // The list of free nodes. Its name is in users' headers, so it cannot change.
      spare: pointer(c`${T}Node`),
      capacity: 'uint16_t',
      live: 'uint16_t',
      isCurrent: 'bool',
      'nodes[1]': c`${T}Node`,
    },
  };
}

export function nodePool(T: CType, element: CType): OperationTable {
  const self = pointer(T);
  const node = pointer(c`${T}Node`);
  const slab = pointer(c`${T}Slab`);
  const destroy = element.destroy('node->element');
  return {
    Dtor: {
      doc: 'Destroys the elements and frees the memory.',
      params: { self },
      body: c`
        if (self->mixed) {
          ${T}Discard(self, self->head);
          if (!self->slab) return;
          /* The slabs that remain hold nodes of other lists, which will free them. */
          self->slab->isCurrent = false;
          if (self->slab->live == 0) ${T}FreeSlab(self->slab);
        } else if (self->slab) {
          ${destroy.text === '' ? destroy : c`for (${node} node = self->head; node; node = node->next) ${destroy}`}
          while (self->slab->next != self->slab) ${T}FreeSlab(self->slab->next);
          wc_free(self->slab);
        }
      `,
    },
    MaxSize: {
      doc: 'Returns an upper bound on the size of any list.',
      params: {},
      returns: 'size_t',
      inline: true,
      body: c`return SIZE_MAX / sizeof(${T}Node);`,
    },
    LeaveRing: {
      doc: 'Unlinks `slab` from its ring, and links it to itself.',
      internal: true,
      params: { slab },
      body: c`
        slab->prev->next = slab->next;
        slab->next->prev = slab->prev;
        slab->next = slab->prev = slab;
      `,
    },
    FreeSlab: {
      doc: 'Takes `slab` out of its ring and frees it.',
      internal: true,
      outOfLine: true,
      params: { slab },
      body: c`
        ${T}LeaveRing(slab);
        wc_free(slab);
      `,
    },
    AdoptSlab: {
      doc: 'Moves `slab`, which has free nodes, into the ring of `self`, as the next to allocate from.',
      internal: true,
      outOfLine: true,
      params: { self, slab },
      body: c`
        ${T}LeaveRing(slab);
        if (self->slab) {
          slab->prev = self->slab;
          slab->next = self->slab->next;
          slab->prev->next = slab->next->prev = slab;
        } else {
          self->slab = slab;
          slab->isCurrent = true;
        }
      `,
    },
    NextSlab: {
      doc: 'Moves on to a slab with free nodes. Returns 0 when out of memory.',
      internal: true,
      outOfLine: true,
      params: { self },
      returns: 'int',
      body: c`
        ${slab} full = self->slab;
        if (!full || !full->next->spare) {
          size_t capacity = full ? 2 * (size_t)full->capacity : ${FIRST_SLAB_NODES};
          size_t most = ${MOST_SLAB_BYTES} / sizeof(${T}Node) + 1;
          if (capacity > most) capacity = most;
          ${slab} slab = (${slab})wc_allocate(1, sizeof *slab + (capacity - 1) * sizeof(${T}Node));
          if (!slab) return 0;
          slab->next = slab->prev = slab;
          slab->spare = NULL;
          slab->capacity = (uint16_t)capacity;
          slab->live = 0;
          for (size_t i = capacity; i-- > 0;) {
            size_t offset = offsetof(${T}Slab, nodes) + i * sizeof(${T}Node);
            ${node} node = (${node})(void*)((char*)slab + offset);
            node->slabOffset = (uint32_t)offset;
            node->next = slab->spare;
            slab->spare = node;
          }
          ${T}AdoptSlab(self, slab);
        }
        if (full) {
          full->isCurrent = false;
          self->slab = full->next;
          self->slab->isCurrent = true;
        }
        return 1;
      `,
    },
    TakeNode: {
      doc: 'Returns a node without an element, or NULL when out of memory.',
      internal: true,
      params: { self },
      returns: node,
      body: c`
        if (WC_UNLIKELY(!self->slab || !self->slab->spare) && !${T}NextSlab(self)) return NULL;
        ${node} node = self->slab->spare;
        self->slab->spare = node->next;
        ++self->slab->live;
        return node;
      `,
    },
    ReturnNode: {
      doc: 'Gives a node without an element back to its slab.',
      internal: true,
      params: { self, node },
      body: c`
        ${slab} slab = (${slab})(void*)((char*)node - node->slabOffset);
        node->next = slab->spare;
        slab->spare = node;
        --slab->live;
        if (slab->isCurrent) return;
        if (slab->live == 0) {
          ${T}FreeSlab(slab);
        } else if (!node->next || self->mixed) {
          /* Allocate from this slab next. It was among the full ones, or its own list may be destroyed. */
          ${T}AdoptSlab(self, slab);
        }
      `,
    },
    Discard: {
      doc: 'Destroys a chain of nodes that is in no list and ends with NULL.',
      internal: true,
      outOfLine: true,
      params: { self, node },
      body: c`
        while (node) {
          ${node} next = node->next;
          ${destroy}
          ${T}ReturnNode(self, node);
          node = next;
        }
      `,
    },
  };
}
