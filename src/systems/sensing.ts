import type { Sensed } from '../kernels/kernels.js';
import { binForSensing, BLIND } from '../world/neighbours/finder.js';
import { senseFlock } from '../world/neighbours/flock-senses.js';
import { lookPastCover } from '../world/sight/cover.js';
import type { SpeciesState } from '../world/species.js';
import type { World } from '../world/world.js';

const f = Math.fround;

/** The one pass over pairs: writes each agent's flock summary, nearest threat and nearest prey. */
export function sensing(world: World): void {
  const { data } = world;
  world.population.sensedSerial = world.population.lastSerial;
  data.threat.fill(0, 0, world.population.idEnd);
  data.prey.fill(0, 0, world.population.idEnd);

  for (const species of world.species) {
    if (species.bins.count === 0 || world.sleepers.areAll(species)) continue;
    if (!species.latticeOnly && !species.settings.solid) senseFlock(world, species);
    senseNearest(world, species, species.threats, data.threat);
    senseNearest(world, species, species.preySensed, data.prey);
  }
}

/** Where sights differ, all look as far as the keenest, and then each forgets what lies beyond its own. */
function senseNearest(world: World, species: SpeciesState, sensed: readonly Sensed[], out: Int32Array): void {
  if (!binForSensing(world, species, sensed)) return;
  const { bins, vision, largest } = species;
  const keenest = largest.sight === 1 ? vision : { ...vision, sight: f(vision.sight * largest.sight) };
  world.kernels.senseNearest(bins, keenest, sensed, out, world.work);
  if (world.optional.Traits.inUse) forgetUnseen(world, species, out);
  lookPastCover(world, species, sensed, out);
}

function forgetUnseen(world: World, { bins, vision }: SpeciesState, found: Int32Array): void {
  const { roster, position } = world.data;
  const { width, height, wrap } = world.shape;
  const multiples = world.optional.Traits.arrays.sight;
  for (let i = bins.start, end = i + bins.count; i < end; i++) {
    const id = roster[i];
    const other = found[id];
    if (other === 0) continue;
    // Rounded as the kernels round, so that the result owes nothing to how far they looked.
    let dx = Math.abs(f(position.x[other] - position.x[id]));
    let dy = Math.abs(f(position.y[other] - position.y[id]));
    const dz = f(position.z[other] - position.z[id]);
    if (wrap && dx > width / 2) dx = f(dx - width);
    if (wrap && dy > height / 2) dy = f(dy - height);
    const sight = f(vision.sight * multiples[id]);
    if (multiples[id] < BLIND || f(f(f(dx * dx) + f(dy * dy)) + f(dz * dz)) > f(sight * sight)) found[id] = 0;
  }
}
