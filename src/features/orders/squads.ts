import { radiusOf } from '../../world/agents/traits.js';
import type { Point } from '../../math/geometry.js';
import type { World } from '../../world/world.js';
import { extent, mean, offsetsOf, ranks } from './formations.js';
import type { Formation } from './formations.js';
import { ALIKE, standingOf } from './gathering.js';
import type { Standing } from './places.js';

/** The least pitch of a formation, in radii, which leaves room to wheel. Cellular movers get two cells. */
const LEAST_PITCH = 3;

/** The members of a formation that are of about one size, and an offset for each, in no order. */
export interface Squad {
  readonly members: readonly number[];
  readonly standing: Standing;
  readonly offsets: readonly Point[];
}

/** The most numerous squad comes first and takes the shape. Those of another size stand in ranks behind it. */
export function squadsOf(world: World, all: readonly number[], formation: Formation): Squad[] {
  const fitted = typeof formation.shape === 'string' && formation.spacing === undefined;
  const [first, ...others] = fitted ? bySize(world, all) : [all];
  const lead = standingIn(world, first, formation);
  const squads: Squad[] = [
    { members: first, standing: lead, offsets: offsetsOf(formation, first.length, lead.pitch) },
  ];
  if (others.length === 0) return squads;

  const across = extent(squads[0].offsets, 'y');
  for (const members of others) {
    const before = squads[squads.length - 1];
    const standing = standingIn(world, members, formation);
    const { pitch } = standing;
    const front = extent(before.offsets, 'x').low - (before.standing.pitch + pitch) / 2;
    const files = Math.max(
      Math.round((across.high - across.low) / pitch) + 1,
      Math.floor(Math.sqrt(members.length)),
    );
    const offsets = ranks(members.length, () => files).map(({ x, y }) => ({
      x: front + x * pitch,
      y: y * pitch,
    }));
    squads.push({ members, standing, offsets });
  }
  const middle = mean(squads.flatMap(({ offsets }) => offsets)).x;
  return squads.map((squad) => ({
    ...squad,
    offsets: squad.offsets.map(({ x, y }) => ({ x: x - middle, y })),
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

function standingIn(world: World, members: readonly number[], { spacing }: Formation): Standing {
  const standing = standingOf(world, members);
  const cellular = members.some((id) => world.species[world.data.speciesIndex[id]].cellular);
  const least = Math.max(LEAST_PITCH * standing.radius, cellular ? 2 * world.lattice.pitchX : 0);
  return { ...standing, pitch: spacing ?? Math.max(standing.pitch, least) };
}
