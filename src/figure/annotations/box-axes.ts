import { greatest, range, sort } from "d3-array";
import { dot, type Vec3 } from "../../arena/vector.ts";
import { type Box, cornersOf } from "../../geometry/extent.ts";
import type { Sides } from "../camera/framing.ts";
import { AXIS_SPACING } from "../drawing/axes.ts";
import { group, type Point, polylines, type Shape } from "../drawing/drawing.ts";
import { label, type Sheet } from "../drawing/page.ts";
import { CAP_HEIGHT, textWidth } from "../drawing/text.ts";
import { commonPower, linearTicks, type Tick, titleWithUnit } from "../drawing/ticks.ts";
import type { Cutter } from "../lines/cutter.ts";
import { overlaps, sidesAround } from "./label-room.ts";
import type { Unit } from "./units.ts";

export interface BoxAxes {
  /** The far faces and their grid. */
  behind: Shape;
  /** The labelled edges. */
  inFront: Shape;
  /** What the box and its labels take up on the page. */
  bounds: Sides;
}

/** In font sizes. An axis that looks shorter than this is seen end on, and gets no labels. */
const SHORTEST_AXIS = 2;
/** Room for labels this wide is always kept, so that the layout does not depend on the arena's scale. */
const USUAL_LABEL = "−0.0";
const MOST_TICKS = 8;
/** In font sizes. */
const TICK_ROOM = 3.2;

/** One of the box's edges, with the direction on the page in which its labels stand off. */
interface Edge {
  axis: number;
  start: Vec3;
  ends: [Point, Point];
  outwards: Point;
  tickDirection: Point;
}

const along = (point: Point, [x, y]: Point, length: number): Point => [point[0] + x * length, point[1] + y * length];

function directionOf([x0, y0]: Point, [x1, y1]: Point): Point {
  return along([0, 0], [x1 - x0, y1 - y0], 1 / (Math.hypot(x1 - x0, y1 - y0) || 1));
}

function edgeFrom(corner: number, axis: number, corners: Vec3[], onPage: Point[]): Edge {
  const ends: Edge["ends"] = [onPage[corner], onPage[corner | (1 << axis)]];
  const [dx, dy] = directionOf(...ends);
  const outwards = along([0, 0], [-dy, dx], dx + (axis === 2 ? 4 : 0.02) * dy > 0 ? 1 : -1);
  // On the floor, ticks carry on the grid's lines, unless those run almost along the edge.
  const gridLine = directionOf(onPage[corner ^ (axis === 0 ? 2 : 1)], onPage[corner]);
  const followsGrid = axis !== 2 && gridLine[0] * outwards[0] + gridLine[1] * outwards[1] > 0.6;
  return { axis, start: corners[corner], ends, outwards, tickDirection: followsGrid ? gridLine : outwards };
}

/** Of the four edges along an axis, the lowest on the page, or the leftmost if they stand upright. */
function outerEdge(axis: number, corners: Vec3[], onPage: Point[]): Edge {
  const starts = range(8).filter((corner) => !(corner & (1 << axis)));
  const edges = starts.map((corner) => edgeFrom(corner, axis, corners, onPage));
  // The outer edge has no corner beyond it. Of two that coincide, the lower one in the arena is taken.
  const clearance = ({ ends: [[x, y]], outwards }: Edge): number =>
    Math.round(100 * Math.min(...onPage.map(([u, w]) => (x - u) * outwards[0] + (y - w) * outwards[1])));
  return greatest(edges, clearance) ?? edges[0];
}

interface TickLabel extends Tick {
  onEdge: Point;
  centre: Point;
  room: Sides;
}

class AxesDrawing {
  readonly marks: number[][] = [];
  readonly texts: Shape[] = [];
  readonly rooms: Sides[] = [];
  private readonly taken: Sides[] = [];
  private readonly sheet: Sheet;
  private readonly cutter: Cutter;
  private readonly box: Box;
  private readonly unit: Unit;

  constructor(sheet: Sheet, cutter: Cutter, box: Box, unit: Unit) {
    this.sheet = sheet;
    this.cutter = cutter;
    this.box = box;
    this.unit = unit;
  }

  /** Draws an edge with its ticks and title, and returns the ticks' coordinates in the arena. */
  add(edge: Edge): number[] {
    const { sheet, unit } = this;
    const { fontSize } = sheet;
    const { axis, ends, outwards, tickDirection } = edge;
    const [dx, dy] = [ends[1][0] - ends[0][0], ends[1][1] - ends[0][1]];
    if (Math.hypot(dx, dy) < SHORTEST_AXIS * fontSize) return [];
    const [low, high] = [this.box.min, this.box.max].map((corner) => corner[axis] * unit.perArenaUnit);
    const power = commonPower(low, high);
    const count = Math.min(MOST_TICKS, Math.hypot(dx, dy) / (TICK_ROOM * fontSize));
    const labels = this.placed(edge, linearTicks(low, high, count, power));
    const earlier = [...this.taken];
    this.marks.push(ends.flat());
    for (const { label: text, onEdge, centre, room } of labels) {
      this.marks.push([...onEdge, ...along(onEdge, tickDirection, AXIS_SPACING.tick * fontSize)]);
      // Where two axes meet, the first keeps its label.
      if (!text || earlier.some((other) => overlaps(other, room))) continue;
      this.taken.push(room);
      this.texts.push(label(sheet, text, centre, { anchor: "middle", baseline: "middle" }));
    }

    if (axis === 2) this.taken.push(sidesAround(along(ends[0], outwards, fontSize), fontSize, 2 * fontSize));
    const actual = Math.max(0, ...labels.map((tick) => textWidth(tick.label, fontSize)));
    const widest = Math.max(actual, textWidth(USUAL_LABEL, fontSize));
    const reach = this.reachOf(widest, tickDirection);
    for (const end of ends)
      this.rooms.push(sidesAround(along(end, tickDirection, AXIS_SPACING.label * fontSize + reach), widest, fontSize));
    const middle: Point = [ends[0][0] + dx / 2, ends[0][1] + dy / 2];
    const beyond = (width: number): Point =>
      along(
        middle,
        outwards,
        (AXIS_SPACING.label + AXIS_SPACING.title + 0.4) * fontSize + 2 * this.reachOf(width, outwards),
      );
    const title = titleWithUnit("xyz"[axis], unit.name, power);
    // A nearly upright title reads upwards, whichever way its edge leans.
    const flip = Math.abs(dx) < 0.3 * Math.abs(dy) && dx * dy >= 0 ? -180 : 0;
    const angle = title.length === 1 ? 0 : (Math.atan(dy / (dx || 1e-9 * dy)) * 180) / Math.PI + flip;
    this.texts.push(label(sheet, title, beyond(actual), { anchor: "middle", baseline: "middle", angle }));
    const half = Math.max(0, textWidth(title, fontSize) / 2 - 2 * fontSize) / Math.hypot(dx, dy);
    for (const side of [-half, half])
      this.rooms.push(sidesAround(along(beyond(widest), [dx, dy], side), 1.2 * fontSize, 1.2 * fontSize));
    return labels.map(({ value }) => value / unit.perArenaUnit);
  }

  /** How far a label's edge is from its centre, in one direction. */
  private reachOf(width: number, [x, y]: Point): number {
    return (Math.abs(x) * width + Math.abs(y) * CAP_HEIGHT * this.sheet.fontSize) / 2;
  }

  /** The ticks in their places, with every label that there is room for. */
  private placed(edge: Edge, ticks: Tick[]): TickLabel[] {
    const { fontSize } = this.sheet;
    const all = ticks.map((tick): TickLabel => {
      const point = edge.start.with(edge.axis, tick.value / this.unit.perArenaUnit) as Vec3;
      const onEdge = this.cutter.project(point) ?? edge.ends[0];
      const width = textWidth(tick.label, fontSize);
      const centre = along(
        onEdge,
        edge.tickDirection,
        AXIS_SPACING.label * fontSize + this.reachOf(width, edge.tickDirection),
      );
      return { ...tick, onEdge, centre, room: sidesAround(centre, width + 0.5 * fontSize, 1.1 * fontSize) };
    });
    const areApart = (stride: number): boolean =>
      all.every(({ room }, i) => i < stride || !overlaps(all[i - stride].room, room));
    const stride = range(1, all.length).find(areApart) ?? all.length;
    // Zero keeps its label, unless that would leave it the only one.
    const zero =
      Math.max(
        0,
        all.findIndex(({ value }) => value === 0),
      ) % stride;
    const first = zero + stride < all.length ? zero : 0;
    return all.map((tick, i) => (i % stride === first ? tick : { ...tick, label: "" }));
  }
}

/** The three faces that lie behind the box's contents, each with the grid lines of the ticks. */
function farFaces(sheet: Sheet, cutter: Cutter, box: Box, ticks: number[][]): Shape {
  const [grid, rims]: number[][][] = [[], []];
  const onPage = (points: Vec3[]): number[] => points.flatMap((point) => cutter.project(point) ?? []);
  for (const axis of range(3)) {
    for (const [side, outwards] of [
      [box.min, -1],
      [box.max, 1],
    ] as const) {
      if (outwards * dot(cutter.lens.rayTo(side).direction, [0, 0, 0].with(axis, 1) as Vec3) < 1e-3) continue;
      const [u, w] = [(axis + 1) % 3, (axis + 2) % 3];
      const at = (a: number, b: number): Vec3 => side.with(u, a).with(w, b) as Vec3;
      const [u0, u1, w0, w1] = [box.min[u], box.max[u], box.min[w], box.max[w]];
      rims.push(onPage([at(u0, w0), at(u1, w0), at(u1, w1), at(u0, w1)]));
      grid.push(...ticks[u].map((a) => onPage([at(a, w0), at(a, w1)])));
      grid.push(...ticks[w].map((b) => onPage([at(u0, b), at(u1, b)])));
    }
  }
  return group("grid", [
    polylines(grid, { stroke: sheet.faint, lineWidth: 0.6 * sheet.ruleWidth }),
    {
      ...polylines(rims, { stroke: sheet.isDark ? "#5d697d" : "#a4aab3", lineWidth: 0.8 * sheet.ruleWidth }),
      closed: true,
    },
  ]);
}

/** Axes along three outer edges of a box. Null if part of the box is behind the eye. */
export function boxAxes(sheet: Sheet, cutter: Cutter, box: Box, unit: Unit): BoxAxes | null {
  const corners = cornersOf(box);
  const onPage = corners.map((corner) => cutter.project(corner)).filter((point) => point !== null);
  if (onPage.length < corners.length) return null;
  const drawing = new AxesDrawing(sheet, cutter, box, unit);
  const edges = range(3).map((axis) => outerEdge(axis, corners, onPage));
  const ticks: number[][] = [];
  // Where two axes meet, the first keeps its label. That is z, since a label at its foot would be read as its own,
  // and then the shorter axis, which has fewer labels to spare.
  const rankOf = ({ axis, ends: [from, to] }: Edge): number =>
    axis === 2 ? 0 : Math.round(Math.hypot(to[0] - from[0], to[1] - from[1]));
  for (const edge of sort(edges, rankOf)) ticks[edge.axis] = drawing.add(edge);
  const rooms = [...drawing.rooms, ...onPage.map((corner) => sidesAround(corner, sheet.ruleWidth, sheet.ruleWidth))];
  const sides = (side: keyof Sides): number[] => rooms.map((room) => room[side]);
  return {
    behind: farFaces(sheet, cutter, box, ticks),
    inFront: group("axes", [
      polylines(drawing.marks, { stroke: sheet.ink, lineWidth: sheet.ruleWidth }),
      ...drawing.texts,
    ]),
    bounds: {
      left: Math.min(...sides("left")),
      top: Math.min(...sides("top")),
      right: Math.max(...sides("right")),
      bottom: Math.max(...sides("bottom")),
    },
  };
}
