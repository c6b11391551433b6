import type { Arena } from "../arena/arena.ts";
import { requireArena, requireList } from "../arena/arguments.ts";
import { listOf } from "../arena/index-set.ts";
import { type ItemKind, isLive, whyNotLive } from "../arena/query.ts";
import { isFinitePoint, type Vec3 } from "../arena/vector.ts";
import { EditError } from "./edit.ts";

function refuseUnlessLive(arena: Arena, kind: ItemKind, index: number): void {
  const reason = whyNotLive(arena, kind, index);
  if (reason) throw new EditError(reason);
}

export function requireLive(arena: Arena, kind: ItemKind, index: number): void {
  requireArena(arena);
  refuseUnlessLive(arena, kind, index);
}

export function requireAllLive(arena: Arena, kind: ItemKind, indices: Iterable<number>): void {
  requireArena(arena);
  requireList(indices, `The ${kind} indices`);
  const list = listOf(indices);
  for (let i = 0; i < list.length; i++) {
    if (!Number.isInteger(list[i]) || !isLive(arena, kind, list[i])) refuseUnlessLive(arena, kind, list[i]);
  }
}

/** The indices without repeats, once each is known to be live. */
export function liveSet(arena: Arena, kind: ItemKind, indices: readonly number[]): Set<number> {
  requireAllLive(arena, kind, indices);
  return new Set(indices);
}

function isPoint(point: Vec3): boolean {
  return Array.isArray(point) && point.length === 3 && isFinitePoint(point);
}

export function requirePoint(point: Vec3, what: string): void {
  if (!isPoint(point)) throw new EditError(`${what} must be three finite numbers.`);
}

/** Guards a computed position against overflow, and against spreading a coordinate that was never finite. */
export function finiteResult(point: Vec3): Vec3 {
  if (!isFinitePoint(point)) throw new EditError("That would leave a position that is not a finite number.");
  return point;
}

export function requirePositive(value: number, what: string): void {
  if (!Number.isFinite(value) || value <= 0) throw new EditError(`${what} must be a number above zero.`);
}

export function requireNotNegative(value: number, what: string): void {
  if (!Number.isFinite(value) || value < 0) throw new EditError(`${what} must be a number, zero or more.`);
}

export function requireWhole(value: number, min: number, max: number, what: string): void {
  if (!Number.isInteger(value) || value < min || value > max) {
    throw new EditError(`${what} must be a whole number from ${min} to ${max.toLocaleString("en")}.`);
  }
}
