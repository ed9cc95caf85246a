import type { ProjectileEnd, ProjectileEvent, ProjectileKind } from '../../api/combat.js';
import type { BodySweeper, Walls } from '../../api/feature.js';
import { length, modulo, shortest } from '../../math/numbers.js';
import { cos, RADIANS_PER_DEGREE, sin } from '../../math/trigonometry.js';
import { idOf, type Context, type Shot } from './shot.js';

/** Moves every projectile by a tick, oldest first. */
export function fly(feature: Context): void {
  const { flying } = feature.state;
  const flights = new Map<string, Flight>();
  let flight: Flight | undefined;
  let kept = 0;
  for (let i = 0; i < flying.length; i++) {
    const shot = flying[i];
    if (flight?.name !== shot.kind) flight = flights.get(shot.kind);
    if (!flight) flights.set(shot.kind, (flight = new Flight(feature, shot.kind)));
    const cause = flight.advance(shot);
    if (cause) feature.emit('projectileEnded', Object.assign(flight.describe(shot, 0), { cause }));
    else flying[kept++] = shot;
  }
  flying.length = kept;
}

/** One tick of one kind of projectile. */
class Flight {
  private readonly kind: ProjectileKind;
  private readonly walls: Walls;
  private readonly bodies: BodySweeper;
  private readonly world: Record<'width' | 'height' | 'depth' | 'periodX' | 'periodY' | 'tickRate', number>;
  /** Of the sharpest turn in a tick. */
  private readonly turnCos: number;
  private readonly turnSin: number;
  // The step under way, in objects that are reused.
  private readonly path = {
    x: 0.5,
    y: 0.5,
    z: 0.5,
    dx: 0.5,
    dy: 0.5,
    dz: 0.5,
    radius: 0.5,
    until: 0.5,
    deep: false,
  };
  private readonly ray = { x1: 0.5, y1: 0.5, x2: 0.5, y2: 0.5 };

  constructor(
    private readonly feature: Context,
    readonly name: string,
  ) {
    const { width, height, depth, edges, tickRate } = feature.sim;
    const kind = (this.kind = feature.kinds[name]);
    const [periodX, periodY] = edges === 'wrap' ? [width, height] : [0, 0];
    const turn = Math.min(kind.turnRate / tickRate, 180) * RADIANS_PER_DEGREE;
    this.world = { width, height, depth, periodX, periodY, tickRate };
    this.walls = feature.walls(kind.stoppedBy);
    this.bodies = feature.bodies(kind.hits ?? undefined);
    this.turnCos = turn < Math.PI ? cos(turn) : -2;
    this.turnSin = sin(turn);
    this.path.radius = kind.radius;
  }

  /** Returns why it has ended, if it has. */
  advance(shot: Shot): ProjectileEnd | undefined {
    const { path } = this;
    const { periodX, periodY } = this.world;
    if (shot.target) this.home(shot);
    let end = this.plan(shot);
    const contacts = this.bodies.sweep(path);
    for (let i = 0; i < contacts.length && end !== 'spent'; i++) {
      if (!this.strike(shot, contacts[i].id, contacts[i].time) || --shot.pierce > 0) continue;
      path.until = contacts[i].time;
      end = 'spent';
    }
    const x = (shot.previousX = shot.x) + path.dx * path.until;
    const y = (shot.previousY = shot.y) + path.dy * path.until;
    shot.x = periodX > 0 ? modulo(x, periodX) : x;
    shot.y = periodY > 0 ? modulo(y, periodY) : y;
    shot.z += path.dz * path.until;
    return end;
  }

  /** The projectile, a share of a tick on from where it is. */
  describe(shot: Shot, time: number): ProjectileEvent {
    const { periodX, periodY } = this.world;
    const x = shot.x + this.path.dx * time;
    const y = shot.y + this.path.dy * time;
    return {
      projectile: shot.serial,
      kind: shot.kind,
      x: periodX > 0 ? modulo(x, periodX) : x,
      y: periodY > 0 ? modulo(y, periodY) : y,
      by: idOf(this.feature, shot.by),
    };
  }

  /** Sets `path` to this tick's step, and returns what cuts it short. */
  private plan(shot: Shot): ProjectileEnd | undefined {
    const { path, ray } = this;
    const { width, height, depth, periodX, tickRate } = this.world;
    const step = shot.speed / tickRate;
    ray.x1 = path.x = shot.x;
    ray.y1 = path.y = shot.y;
    path.z = shot.z;
    path.dx = shot.headingX * step;
    path.dy = shot.headingY * step;
    path.dz = shot.headingZ * step;
    path.deep = shot.deep;
    const toRange = shot.range / step;
    const toSide =
      periodX > 0 ? Infinity : Math.min(exitOf(shot.x, path.dx, width), exitOf(shot.y, path.dy, height));
    const toEdge = Math.min(toSide, exitOf(shot.z, path.dz, depth));
    shot.range -= step;
    path.until = Math.min(1, toRange, toEdge);
    ray.x2 = shot.x + path.dx * path.until;
    ray.y2 = shot.y + path.dy * path.until;
    const wall = this.walls.cast(ray);
    if (!wall) return toEdge <= path.until ? 'edge' : toRange <= 1 ? 'range' : undefined;
    path.until = wall.distance / (length(path.dx, path.dy) || 1);
    return 'wall';
  }

  /** Turns towards the target. Once that is dead or hit, it flies straight on. */
  private home(shot: Shot): void {
    const id = idOf(this.feature, shot.target);
    if (id === 0) return void (shot.target = null);
    const { Position } = this.feature.sim.components;
    let x = shortest(Position.x[id] - shot.x, this.world.periodX);
    let y = shortest(Position.y[id] - shot.y, this.world.periodY);
    let z = shot.deep ? Position.z[id] - shot.z : 0;
    const { headingX, headingY, headingZ } = shot;
    const ahead = x * headingX + y * headingY + z * headingZ;
    if (ahead < this.turnCos * length(x, y, z)) {
      [x, y, z] = [x - ahead * headingX, y - ahead * headingY, z - ahead * headingZ];
      // Either way round will do for a target that is dead astern.
      if (length(x, y, z) < 1e-9) [x, y, z] = headingX || headingY ? [-headingY, headingX, 0] : [1, 0, 0];
      const aside = this.turnSin / length(x, y, z);
      x = headingX * this.turnCos + x * aside;
      y = headingY * this.turnCos + y * aside;
      z = headingZ * this.turnCos + z * aside;
    }
    const size = length(x, y, z);
    if (size === 0) return;
    shot.headingX = x / size;
    shot.headingY = y / size;
    shot.headingZ = z / size;
  }

  /** Hits an agent, unless that is the shooter or has been hit before. Returns whether it did. */
  private strike(shot: Shot, id: number, time: number): boolean {
    const { feature } = this;
    const { sim } = feature;
    const serial = sim.components.Identity.serial[id];
    if (serial === shot.by?.serial || shot.struck.includes(serial)) return false;
    shot.struck.push(serial);
    if (serial === shot.target?.serial) shot.target = null;
    const event = this.describe(shot, time);
    const { knockback } = this.kind;
    feature.emit('hit', Object.assign(event, { id, species: feature.agent(id).species.name }));
    if (knockback > 0) sim.impulse(id, { x: shot.headingX * knockback, y: shot.headingY * knockback });
    if (sim.healthOf(id) !== null) sim.damage(id, shot.damage, { by: event.by });
    return true;
  }
}

/** The share of a step at which it leaves the range from 0 to `size`. */
function exitOf(from: number, step: number, size: number): number {
  return step === 0 ? Infinity : Math.max(((step > 0 ? size : 0) - from) / step, 0);
}
