import { NONE } from "../arena/arena.ts";
import { asPart, inRanges, type Stepwise } from "../arena/stepwise.ts";

/** Numbers in a box: the least x, y and z, then the greatest. */
export const BOX = 6;

/** Past this depth leaves are halved by count, so that no spread of positions can overflow the stack. */
const MAX_SPATIAL_DEPTH = 96;
/** About a millisecond's work. */
const LEAVES_PER_STEP = 2048;

/** Writes a leaf's boxes at `boxes[at]`. */
type FitLeaf = (leaf: number, boxes: Float64Array, at: number) => void;

/** The leaves while they are being sorted into a tree. */
interface Leaves {
  order: Int32Array;
  centres: Float64Array;
  fitted: Float64Array;
}

/** A binary tree of bounding boxes over one or more leaves. Node 0 is the root, and a node's left child follows it. */
export class BoxTree {
  /** `stride` numbers for each node. */
  readonly boxes: Float64Array;
  /** A node's right child, or the complement of its leaf's number. */
  readonly right: Int32Array;
  private readonly parent: Int32Array;
  private readonly nodeOf: Int32Array;
  private readonly fit: FitLeaf;
  private readonly stride: number;

  private constructor(leaves: number, fit: FitLeaf, stride: number) {
    const nodes = 2 * leaves - 1;
    this.fit = fit;
    this.stride = stride;
    this.boxes = new Float64Array(nodes * stride);
    this.right = new Int32Array(nodes);
    this.parent = new Int32Array(nodes).fill(NONE);
    this.nodeOf = new Int32Array(leaves);
  }

  /** A node may hold several boxes. The first decides the shape of the tree. */
  static *build(leaves: number, fit: FitLeaf, stride: number = BOX): Stepwise<BoxTree> {
    const tree = new BoxTree(leaves, fit, stride);
    yield* tree.fill();
    return tree;
  }

  /** Fits one leaf anew, and the nodes above it as far as they change. */
  refit(leaf: number): void {
    let node = this.nodeOf[leaf];
    this.fit(leaf, this.boxes, node * this.stride);
    do node = this.parent[node];
    while (node !== NONE && this.unite(node));
  }

  /** Calls `visit` for each leaf whose boxes, and all those above it, pass `test`. */
  search(test: (boxes: Float64Array, at: number) => boolean, visit: (leaf: number) => void, from = 0): void {
    const { boxes, right, stride } = this;
    for (let node = from; test(boxes, node * stride); node = right[node]) {
      if (right[node] < 0) {
        visit(~right[node]);
        return;
      }
      this.search(test, visit, node + 1);
    }
  }

  private *fill(): Stepwise<void> {
    const { fit, stride } = this;
    const count = this.nodeOf.length;
    const fitted = new Float64Array(count * stride);
    const centres = new Float64Array(count * 3);
    const order = new Int32Array(count);
    const fitRange = (start: number, end: number): void => {
      for (let leaf = start; leaf < end; leaf++) {
        const at = leaf * stride;
        fit(leaf, fitted, at);
        order[leaf] = leaf;
        for (let k = 0; k < 3; k++) centres[3 * leaf + k] = fitted[at + k] / 2 + fitted[at + 3 + k] / 2 || 0;
      }
    };
    yield* asPart(inRanges(count, LEAVES_PER_STEP, fitRange), 0, 0.25);
    yield* asPart(this.growInSteps(0, 0, count, 0, { order, centres, fitted }), 0.25, 1);
  }

  private *growInSteps(node: number, start: number, end: number, depth: number, leaves: Leaves): Stepwise<void> {
    if (end - start <= LEAVES_PER_STEP) {
      this.grow(node, start, end, depth, leaves);
      yield end / leaves.order.length;
      return;
    }
    const middle = this.split(node, start, end, depth, leaves);
    yield* this.growInSteps(node + 1, start, middle, depth + 1, leaves);
    yield* this.growInSteps(this.right[node], middle, end, depth + 1, leaves);
    this.unite(node);
  }

  private grow(node: number, start: number, end: number, depth: number, leaves: Leaves): void {
    const { boxes, stride } = this;
    if (end - start === 1) {
      const leaf = leaves.order[start];
      this.right[node] = ~leaf;
      this.nodeOf[leaf] = node;
      for (let k = 0; k < stride; k++) boxes[node * stride + k] = leaves.fitted[leaf * stride + k];
      return;
    }
    const middle = this.split(node, start, end, depth, leaves);
    this.grow(node + 1, start, middle, depth + 1, leaves);
    this.grow(this.right[node], middle, end, depth + 1, leaves);
    this.unite(node);
  }

  /** Shares a node's leaves between two children. Returns where the right one's start. */
  private split(node: number, start: number, end: number, depth: number, { order, centres }: Leaves): number {
    let middle = end - start > 2 && depth < MAX_SPATIAL_DEPTH ? partition(order, centres, start, end) : start;
    if (middle === start || middle === end) middle = (start + end) >> 1;
    const right = node + 2 * (middle - start);
    this.right[node] = right;
    this.parent[node + 1] = node;
    this.parent[right] = node;
    return middle;
  }

  /** Sets a node's boxes from its children's, and says whether they changed. */
  private unite(node: number): boolean {
    const { boxes, stride } = this;
    let changed = false;
    for (let box = 0; box < stride; box += BOX) {
      const at = node * stride + box;
      const left = at + stride;
      const right = this.right[node] * stride + box;
      for (let k = 0; k < 3; k++) {
        const low = Math.min(boxes[left + k], boxes[right + k]);
        const high = Math.max(boxes[left + 3 + k], boxes[right + 3 + k]);
        if (low !== boxes[at + k] || high !== boxes[at + 3 + k]) changed = true;
        boxes[at + k] = low;
        boxes[at + 3 + k] = high;
      }
    }
    return changed;
  }
}

/** Splits leaves across the middle of their widest extent, as judged from a sample. Returns where the far side starts. */
function partition(order: Int32Array, centres: Float64Array, start: number, end: number): number {
  const step = 1 + ((end - start) >> 4);
  let axis = 0;
  let widest = -1;
  let plane = 0;
  for (let k = 0; k < 3; k++) {
    let low = Infinity;
    let high = -Infinity;
    for (let i = start; i < end; i += step) {
      const centre = centres[3 * order[i] + k];
      low = Math.min(low, centre);
      high = Math.max(high, centre);
    }
    if (high - low > widest) {
      widest = high - low;
      axis = k;
      plane = low / 2 + high / 2;
    }
  }
  // Always swapping, and advancing by the comparison, leaves the processor no branch to guess wrongly.
  let middle = start;
  for (let i = start; i < end; i++) {
    const leaf = order[i];
    order[i] = order[middle];
    order[middle] = leaf;
    middle += +(centres[3 * leaf + axis] < plane);
  }
  return middle;
}
