import type { FeatureContext, Walls } from '../../api/feature.js';
import { WallSegments } from '../../space/wall-segments.js';
import { listOf, nameSchema, parse } from '../../validation/schema.js';
import { speciesAmong } from '../../world/lookup.js';
import { Sweeper } from '../../world/neighbours/sweep.js';
import type { World } from '../../world/world.js';

const terrainsSchema = listOf(nameSchema);

/** A feature's quick forms of the questions about walls and bodies. */
export function spaceCalls(world: World): Pick<FeatureContext, 'walls' | 'bodies'> {
  const made = new Map<string, Walls>();
  return {
    walls(terrains) {
      const key = JSON.stringify(parse(terrainsSchema, terrains, 'walls: terrains'));
      if (!made.has(key)) {
        const { rays } = world.obstacles.groundOf(terrains);
        const segments = new WallSegments(rays);
        made.set(key, {
          covers: (point) => rays.covers(point),
          cast: (ray) => rays.cast(ray),
          segmentsIn: (box) => segments.within(box),
        });
      }
      return made.get(key) as Walls;
    },
    bodies: (species) => new Sweeper(world, speciesAmong(world, species, 'bodies')),
  };
}
