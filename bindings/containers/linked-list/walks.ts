/** A place in a list that moves to a neighbour when its node is removed. */
export interface Position {
  /** The node that was yielded last; 0 at the start. */
  node: number;
  readonly isForward: boolean;
  /** While this position is parked, the shared one that moves in its place. */
  delegate: Position | undefined;
}

interface Links {
  after(node: number): number;
  before(node: number): number;
}

/** The most positions that are not parked. Each removal checks them one by one. */
const MAX_ACTIVE = 8;

/**
 * The positions of a list's unfinished iterators, which must step off a node before it is removed.
 *
 * An iterator that was abandoned cannot be told from one that is paused. So all but the newest few are parked: those
 * at one node share a position, which a removal finds by that node. Time and memory then do not grow with their number.
 */
export class Walks {
  private readonly active: Position[] = [];
  /** By `parkingKey`. */
  private parked: Map<number, Position> | undefined = undefined;

  /** Starts on a new position, or takes back one that was parked. */
  activate(position: Position): void {
    let current = position;
    while (current.delegate) current = current.delegate;
    if (this.active.length === MAX_ACTIVE) {
      const [oldest] = this.active;
      oldest.delegate = this.parkedAt(oldest.node, oldest.isForward);
      this.active.shift();
    }
    this.active.push(position);
    position.node = current.node;
    position.delegate = undefined;
  }

  /** `position` is an active one whose iterator has finished. */
  end(position: Position): void {
    const { active } = this;
    if (active[active.length - 1] === position) active.pop();
    else active.splice(active.indexOf(position), 1);
  }

  /** `node` is about to be removed. */
  avoid(node: number, links: Links): void {
    const { active } = this;
    for (let i = 0; i < active.length; i++) {
      if (active[i].node === node) active[i].node = nodeBehind(active[i], links);
    }
    if (!this.parked) return;
    this.moveParked(this.parked, parkingKey(node, true), links);
    this.moveParked(this.parked, parkingKey(node, false), links);
    if (this.parked.size === 0) this.parked = undefined;
  }

  private parkedAt(node: number, isForward: boolean): Position {
    const key = parkingKey(node, isForward);
    const position = this.parked?.get(key) ?? { node, isForward, delegate: undefined };
    // The start is no node, so it is never removed.
    if (node === 0) return position;
    this.parked ??= new Map();
    this.parked.set(key, position);
    return position;
  }

  private moveParked(parked: Map<number, Position>, key: number, links: Links): void {
    const position = parked.get(key);
    if (!position) return;
    const node = nodeBehind(position, links);
    const newKey = parkingKey(node, position.isForward);
    position.delegate = parked.get(newKey);
    position.node = node;
    if (node !== 0 && !position.delegate) parked.set(newKey, position);
    parked.delete(key);
  }
}

function nodeBehind({ node, isForward }: Position, links: Links): number {
  return isForward ? links.before(node) : links.after(node);
}

/** A node's address is even, which leaves a bit for the direction. */
function parkingKey(node: number, isForward: boolean): number {
  return isForward ? node : node | 1;
}
