import { RESTING, ROUTED } from '../components/agent-data.js';
import { STANDSTILL } from '../motion/standing.js';
import type { MotionState } from '../motion/state.js';
import type { SpeciesState } from '../world/species.js';
import { BATCH, type World } from '../world/world.js';

const FLEE_WEIGHT = 3;
const SURFACE_WEIGHT = 4;
/** The push on an agent that travels along a surface, beside 1 for one that heads straight into it. */
const GLANCING = 0.15;
/** Widens a bound, since paces are rounded to 32 bits. */
const ROUNDING = 1.001;

/** A surface near an agent: its unit normal, and how near it is, from 0 at the margin to 1 at contact. */
class Surface {
  x = 0.5;
  y = 0.5;
  z = 0.5;
  urgency = 0.5;
}

/** The overrides, in every behaviour: turn from threats, walls and obstacles, the harder the nearer they are. */
export function avoiding(motion: MotionState): void {
  const { world } = motion;
  const surface = new Surface();
  for (const species of world.species) {
    if (world.sleepers.areAll(species)) continue;
    const { fear, avoidance } = species.settings;
    if (fear > 0 && species.threats.length > 0) flee(motion, species);
    // Cellular movers feel walls through the lattice.
    if (avoidance > 0 && !species.cellular) avoidSurfaces(motion, species, surface);
  }
}

function flee(motion: MotionState, species: SpeciesState): void {
  const { world, cursor, control } = motion;
  const { roster, threat, force, mover, topSpeed } = world.data;
  const { fear, fleeSpeed } = species.settings;
  cursor.use(species);
  for (let i = species.bins.start, end = i + species.bins.count; i < end; i++) {
    const id = roster[i];
    if (threat[id] === 0 || mover[id] === 0 || control.has(id) || topSpeed[id] < 0) continue;
    cursor.id = id;
    const danger = cursor.threat;
    if (danger === 0 || !isExposedTo(motion, danger)) continue;
    const { x, y, z, distance } = cursor.offsetToAgent(danger);
    const urgency = Math.max(1 - distance / (cursor.sight || 1), 0);
    // What it was doing fades as the threat nears, but it still keeps its distance from the rest.
    const calm = 1 - Math.min(urgency * fear, 1);
    force.x[id] *= calm;
    force.y[id] *= calm;
    force.z[id] *= calm;
    if (!species.cellular) cursor.separate(1 - calm);
    cursor.setTopSpeed(fleeSpeed);
    cursor.steer(-x, -y, -z, FLEE_WEIGHT * fear * (0.2 + urgency));
  }
}

/** Only a wall hides a threat from the cursor's agent, and only if it stops that threat. Water hides no fox from a duck. */
function isExposedTo({ world: { data, species, obstacles }, cursor }: MotionState, danger: number): boolean {
  if (cursor.canSee(data.position.x[danger], data.position.y[danger])) return true;
  const crosses = species[data.speciesIndex[danger]].ground !== obstacles;
  return crosses && cursor.other(danger).canReach(cursor.x, cursor.y);
}

function avoidSurfaces(motion: MotionState, species: SpeciesState, surface: Surface): void {
  const { world } = motion;
  const { ground, largest, limits, bins } = species;
  const flies = limits.ceiling > limits.floor;
  if (world.shape.wrap && !flies && !ground.any) return;
  const { roster, position } = world.data;
  const { radius, lookAhead, speed } = species.settings;
  const widest = radius * largest.size + lookAhead * speed * largest.speed * Math.max(ground.fastest, 1);
  const reach = flies ? Infinity : widest * ROUNDING;
  for (let from = bins.start, end = from + bins.count; from < end; from += BATCH) {
    const to = Math.min(from + BATCH, end);
    const count = ground.clearance.listNear(position, roster, from, to, reach, world.batch);
    turnFromSurfaces(motion, species, surface, count);
  }
}

/** For the first `count` agents of `state.batch`. */
function turnFromSurfaces(motion: MotionState, species: SpeciesState, surface: Surface, count: number): void {
  const { world, control } = motion;
  const { shape } = world;
  const ids = world.batch;
  const { ground } = species;
  const { position, velocity, mover, intent, topSpeed } = world.data;
  const { radius, lookAhead, speed } = species.settings;
  const { floor, ceiling } = species.limits;
  const walled = !shape.wrap;
  const flies = ceiling > floor;
  const { width, height } = shape;
  const { probe, clearance } = ground;
  const { paces } = species;
  const { Traits } = world.optional;
  const sizes = Traits.count > 0 ? Traits.arrays.size : undefined;

  for (let i = 0; i < count; i++) {
    const id = ids[i];
    // A route keeps clear of walls by itself.
    if (mover[id] === 0 || control.has(id) || (intent[id] !== 0 && !mindsSurfaces(world, id))) continue;
    const x = position.x[id];
    const y = position.y[id];
    const z = position.z[id];
    const body = sizes ? radius * sizes[id] : radius;
    const top = paces ? speed * paces[id] : speed;
    const widest = body + lookAhead * top;
    const room = clearance.around(position, id);
    const toSide = walled ? Math.min(x, width - x) : Infinity;
    const toEnd = walled ? Math.min(y, height - y) : Infinity;
    const toLid = flies ? Math.min(z - floor, ceiling - z) : Infinity;
    if ((room > widest && toSide > widest && toEnd > widest && toLid > widest) || topSpeed[id] < 0) continue;

    // A slow agent may come close, so that it can stop beside a wall.
    const now = Math.sqrt(
      velocity.x[id] * velocity.x[id] + velocity.y[id] * velocity.y[id] + velocity.z[id] * velocity.z[id],
    );
    const margin = body + lookAhead * Math.min(now, top);
    for (let axis = 0; axis < 3; axis++) {
      const distance = axis === 0 ? toSide : axis === 1 ? toEnd : toLid;
      const reach = Math.min(margin, (axis === 0 ? width : axis === 1 ? height : ceiling - floor) / 3);
      if (distance >= reach) continue;
      surface.x = axis !== 0 ? 0 : x + x < width ? 1 : -1;
      surface.y = axis !== 1 ? 0 : y + y < height ? 1 : -1;
      surface.z = axis !== 2 ? 0 : z + z < floor + ceiling ? 1 : -1;
      surface.urgency = 1 - distance / reach;
      turnFrom(motion, species, id, surface);
    }
    probe.x = x;
    probe.y = y;
    probe.distance = margin;
    if (room <= margin && ground.measureNearest()) {
      surface.x = probe.normalX;
      surface.y = probe.normalY;
      surface.z = 0;
      surface.urgency = Math.min(1 - probe.distance / margin, 1);
      turnFrom(motion, species, id, surface);
    }
  }
}

/** Not one that stands still, or that follows a route. */
function mindsSurfaces({ data: { topSpeed, intent } }: World, id: number): boolean {
  const stands = intent[id] & RESTING && topSpeed[id] < 2 * STANDSTILL;
  return !stands && !(intent[id] & ROUTED);
}

function turnFrom(motion: MotionState, species: SpeciesState, id: number, surface: Surface): void {
  const { world, cursor } = motion;
  const { heading, force, prey } = world.data;
  cursor.use(species);
  cursor.id = id;
  // A hunter closing in follows its prey right up to the wall, or the prey would be safe there.
  if (
    prey[id] !== 0 &&
    cursor.target !== 0 &&
    cursor.offsetToAgent(cursor.target).distance < cursor.sight / 2
  )
    return;

  const hx = heading.x[id];
  const hy = heading.y[id];
  const into = Math.max(-(hx * surface.x + hy * surface.y + heading.z[id] * surface.z), 0);
  const weight = SURFACE_WEIGHT * species.settings.avoidance * surface.urgency;
  // Head on, the normal alone would only brake, so it also turns along the surface, to the side that it leans.
  const leaning = (hy + force.y[id]) * surface.x - (hx + force.x[id]) * surface.y;
  const along = (leaning < 0 ? -weight : weight) * into * into * 0.5;
  const out = weight * (GLANCING * surface.urgency + into);
  force.x[id] += surface.x * out - surface.y * along;
  force.y[id] += surface.y * out + surface.x * along;
  force.z[id] += surface.z * out;
}
