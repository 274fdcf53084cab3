const FIELDS = 3;
const PREVIOUS = 1;
const NEXT = 2;

/** A doubly linked list in one typed array. A cursor is a node's offset, and node 0 is the end. It never reuses a node. */
export class IndexList {
  length = 0;
  private nodes = new Int32Array(16 * FIELDS);
  private used = FIELDS;

  push(value: number): void {
    if (this.used === this.nodes.length) {
      const grown = new Int32Array(2 * this.used);
      grown.set(this.nodes);
      this.nodes = grown;
    }
    const { nodes, used: node } = this;
    this.used += FIELDS;
    this.length++;
    nodes[node] = value;
    nodes[node + PREVIOUS] = nodes[PREVIOUS];
    nodes[nodes[PREVIOUS] + NEXT] = node;
    nodes[PREVIOUS] = node;
  }

  value(node: number): number {
    return this.nodes[node];
  }

  next(node: number): number {
    return this.nodes[node + NEXT];
  }

  erase(node: number): number {
    const { nodes } = this;
    this.length--;
    nodes[nodes[node + PREVIOUS] + NEXT] = nodes[node + NEXT];
    nodes[nodes[node + NEXT] + PREVIOUS] = nodes[node + PREVIOUS];
    return nodes[node + NEXT];
  }
}
