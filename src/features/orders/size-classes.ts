import type { Point } from '../../math/geometry.js';
import type { BodySize } from '../../motion/free-ground.js';
import { radiusOf } from '../../world/agents/traits.js';
import type { World } from '../../world/world.js';
import { extent, mean, offsetsOf, ranks, type Formation } from './formations.js';
import { ALIKE, largestBodyOf } from './gathering.js';

/** The least spacing of a formation, in radii, which leaves room to wheel. Cellular movers get two cells. */
const LEAST_SPACING = 3;

/** The members of a formation that are of about one size, and an offset for each, in no order. */
export interface SizeClass {
  readonly members: readonly number[];
  readonly body: BodySize;
  readonly offsets: readonly Point[];
}

/** The most numerous class comes first and takes the shape. Those of another size stand in ranks behind it. */
export function sizeClassesOf(world: World, all: readonly number[], formation: Formation): SizeClass[] {
  const fitted = typeof formation.shape === 'string' && formation.spacing === undefined;
  const [first, ...others] = fitted ? bySize(world, all) : [all];
  const lead = bodyIn(world, first, formation);
  const classes: SizeClass[] = [
    { members: first, body: lead, offsets: offsetsOf(formation, first.length, lead.spacing) },
  ];
  if (others.length === 0) return classes;

  const across = extent(classes[0].offsets, 'y');
  for (const members of others) {
    const before = classes[classes.length - 1];
    const body = bodyIn(world, members, formation);
    const { spacing } = body;
    const front = extent(before.offsets, 'x').low - (before.body.spacing + spacing) / 2;
    const files = Math.max(
      Math.round((across.high - across.low) / spacing) + 1,
      Math.floor(Math.sqrt(members.length)),
    );
    const offsets = ranks(members.length, () => files).map(({ x, y }) => ({
      x: front + x * spacing,
      y: y * spacing,
    }));
    classes.push({ members, body, offsets });
  }
  const middle = mean(classes.flatMap(({ offsets }) => offsets)).x;
  return classes.map((sizeClass) => ({
    ...sizeClass,
    offsets: sizeClass.offsets.map(({ x, y }) => ({ x: x - middle, y })),
  }));
}

function bySize(world: World, all: readonly number[]): number[][] {
  const groups: number[][] = [];
  for (const id of [...all].sort((a, b) => radiusOf(world, a) - radiusOf(world, b))) {
    const last = groups[groups.length - 1];
    if (last && radiusOf(world, id) <= ALIKE * Math.max(radiusOf(world, last[0]), 1)) last.push(id);
    else groups.push([id]);
  }
  return groups.sort((a, b) => b.length - a.length);
}

function bodyIn(world: World, members: readonly number[], { spacing }: Formation): BodySize {
  const body = largestBodyOf(world, members);
  const cellular = members.some((id) => world.species[world.data.speciesIndex[id]].cellular);
  const least = Math.max(LEAST_SPACING * body.radius, cellular ? 2 * world.lattice.pitchX : 0);
  return { ...body, spacing: spacing ?? Math.max(body.spacing, least) };
}
