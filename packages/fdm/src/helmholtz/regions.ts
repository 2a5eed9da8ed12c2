// Which side of the interfaces a point is on. That is all the scheme asks of a curve, so discs, formulas and callbacks serve alike.
import { InputError, type KeyPath } from '@undula/base';
import type { Datum, Zone } from '@undula/core/method';
import type { Shape } from '@undula/mesh';
import { pointsAt } from './grid.js';

export function inclusionsOf({ inclusions = [] }: Shape): Shape[] {
  return inclusions.flatMap((inclusion) => [inclusion, ...inclusionsOf(inclusion)]);
}

export class Regions {
  /** Those met so far. The first is in no region. */
  readonly zones: Zone[] = [new Set()];
  /** From the smallest, since a point belongs to the innermost. */
  readonly discs: readonly { readonly name?: string; readonly center: readonly number[]; readonly radius: number }[];
  readonly path: KeyPath;
  private readonly widened = new Map<string, number[]>();

  constructor(
    shape: Shape,
    readonly conditions: ReadonlyMap<string, Datum>,
  ) {
    this.discs = inclusionsOf(shape)
      .flatMap(({ disc, name }) => (disc ? [{ ...disc, name }] : []))
      .sort((a, b) => a.radius - b.radius);
    this.path = conditions.size > 0 ? ['regions'] : ['domain', 'inclusions'];
  }

  get isEmpty(): boolean {
    return this.discs.length + this.conditions.size === 0;
  }

  /** The position in `zones` of each point's zone. */
  classify(coordinates: Float64Array): Int32Array {
    const zones = new Int32Array(coordinates.length / 2);
    for (let disc = this.discs.length - 1; disc >= 0; disc--) {
      const { name, center, radius } = this.discs[disc];
      const [x, y] = center;
      const zone = name === undefined ? 0 : this.widen(0, name);
      for (let i = 0; i < zones.length; i++) {
        const dx = coordinates[2 * i] - x;
        const dy = coordinates[2 * i + 1] - y;
        if (dx * dx + dy * dy < radius * radius) zones[i] = zone;
      }
    }
    for (const [name, condition] of this.conditions) {
      const holds = condition.evaluateReal(pointsAt(coordinates));
      const known: number[] = [];
      for (let i = 0; i < zones.length; i++)
        if (holds[i] !== 0) zones[i] = known[zones[i]] ??= this.widen(zones[i], name);
    }
    return zones;
  }

  /** Refuses a region that none of the classified points was in. */
  requireSeen(): void {
    const missed = [...this.conditions.keys()].find((name) => !this.widened.has(name));
    if (missed === undefined) return;
    throw new InputError('empty-region', 'No node of the grid lies where this condition holds.', {
      path: ['regions', missed],
      fix: 'Check the condition, or give more "cells".',
    });
  }

  private widen(zone: number, name: string): number {
    const known = this.widened.get(name) ?? [];
    this.widened.set(name, known);
    known[zone] ??= this.zones.push(new Set([...this.zones[zone], name])) - 1;
    return known[zone];
  }
}
