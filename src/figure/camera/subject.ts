import { range } from "d3-array";
import { type Arena, NONE } from "../../arena/arena.ts";
import { add, lerp, pointAt, scale, type Vec3 } from "../../arena/vector.ts";
import { GOLDEN_ANGLE } from "../../generate/curves.ts";
import {
  type Box,
  ballAround,
  cornersOf,
  dataBox,
  emptyBox,
  holdsPoint,
  includePoint,
  isEmptyBox,
  type MainPart,
  mainPart,
  overlapOf,
  spanInBox,
} from "../../geometry/extent.ts";

/** What a camera frames. */
export interface Subject {
  /** Points that must all be in view. A box's corners would stand far outside a round corona. */
  points: Vec3[];
  /** A point that must be the pivot, such as the centre of the Sun. Otherwise the points are centred. */
  pivot?: Vec3;
  /** The camera comes no closer than it would for a ball of this radius. */
  leastRadius: number;
}

export interface SubjectOptions {
  /** "main" leaves out the far reaches of open fluxons, and "everything" takes in their ends too. */
  scope?: "main" | "everything";
  shows?: (vertex: number) => boolean;
  clip?: Box | null;
  /** The main part of what shows, if it is known already. */
  main?: MainPart;
}

const MOST_SAMPLES = 5000;
const BALL_POINTS = 200;

export function boxSubject(box: Box): Subject {
  return { points: cornersOf(box), leastRadius: 0 };
}

export function ballSubject(center: Vec3, radius: number): Subject {
  const points = range(BALL_POINTS).map((i) => {
    const z = 1 - (2 * i) / (BALL_POINTS - 1);
    const across = Math.sqrt(1 - z * z);
    return add(center, scale([across * Math.cos(GOLDEN_ANGLE * i), across * Math.sin(GOLDEN_ANGLE * i), z], radius));
  });
  return { points, pivot: center, leastRadius: radius };
}

/** Several subjects in one view, such as the panes of a comparison or the frames of a series. */
export function joinSubjects(subjects: Subject[]): Subject {
  return {
    points: subjects.flatMap(({ points }) => points),
    pivot: subjects.find(({ pivot }) => pivot)?.pivot,
    leastRadius: subjects.reduce((most, { leastRadius }) => Math.max(most, leastRadius), 0),
  };
}

/** Keeps an even sample of the points that it is offered, and the outermost one on each side. */
class PointSample {
  readonly box = emptyBox();
  private readonly sampled: Vec3[] = [];
  private readonly outermost: Vec3[] = [];
  private readonly stride: number;
  private due = 0;

  constructor(expected: number) {
    // An irrational stride cannot fall into step with fluxons of equal length.
    this.stride = Math.max(1, (expected / MOST_SAMPLES) * Math.SQRT1_2);
  }

  offer(position: Float64Array | Vec3, index = 0): void {
    if (!Number.isFinite(position[3 * index] + position[3 * index + 1] + position[3 * index + 2])) return;
    if (!holdsPoint(this.box, position, index)) {
      const point = pointAt(position as Float64Array, index);
      for (let axis = 0; axis < 3; axis++) {
        if (point[axis] < this.box.min[axis]) this.outermost[axis] = point;
        if (point[axis] > this.box.max[axis]) this.outermost[3 + axis] = point;
      }
      includePoint(this.box, position, index);
    }
    if (--this.due > 0) return;
    this.due += this.stride;
    this.sampled.push(pointAt(position as Float64Array, index));
  }

  points(): Vec3[] {
    return [...this.sampled, ...this.outermost];
  }
}

/** The vertices that show within a box, and the points where fluxels leave it. */
function sampleWithin({ vertices }: Arena, box: Box | null, shows: (vertex: number) => boolean): PointSample {
  const { count, fluxon, next, position } = vertices;
  const sample = new PointSample(count);
  for (let vertex = 0; vertex < count; vertex++) {
    if (fluxon[vertex] === NONE || !shows(vertex)) continue;
    const isWithin = !box || holdsPoint(box, position, vertex);
    if (isWithin) sample.offer(position, vertex);
    const to = next[vertex];
    if (!box || to === NONE || (isWithin && holdsPoint(box, position, to)) || !shows(to)) continue;
    for (const t of spanInBox(box, position, vertex, to) ?? []) {
      sample.offer(lerp(pointAt(position, vertex), pointAt(position, to), t));
    }
  }
  return sample;
}

/** What there is to see of an arena. Of a global corona, that is the Sun and its loops. */
export function subjectOf(arena: Arena, options: SubjectOptions = {}): Subject {
  const { scope = "main", shows = () => true, clip } = options;
  const main = scope === "main" ? (options.main ?? mainPart(arena, options.shows)) : null;
  const ball = main?.ball;
  const isWholeBall = ball && (!clip || cornersOf(main.box).every((corner) => holdsPoint(clip, corner, 0)));
  if (isWholeBall) return ballSubject(ball.center, ball.radius);

  let sample = sampleWithin(arena, main && clip ? overlapOf(main.box, clip) : (main?.box ?? clip ?? null), shows);
  // The clip box may hold only what the main part leaves out.
  if (clip && isEmptyBox(sample.box)) sample = sampleWithin(arena, clip, shows);
  const isEmpty = isEmptyBox(sample.box);
  const box = isEmpty ? (clip ?? dataBox(arena)) : sample.box;
  const leastRadius = ballAround(box).radius / 4 || ballAround(dataBox(arena)).radius / 10 || 1;
  return { points: isEmpty ? cornersOf(box) : sample.points(), leastRadius };
}
