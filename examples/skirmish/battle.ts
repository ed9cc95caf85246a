import type { Agent, Point, Terrarium } from 'phaser-terrarium';
import { ARMS, OURS, THEIRS } from './scenario.js';

/** Each unit decides once in this many ticks. */
const TURN = 10;
/** Pixels of ground within which a unit goes for a foe. */
const ALERT = 110;
export const BANNER_RADIUS = 56;

/** A unit fights what it meets, or marches past it, or fights only from where it stands. */
const STANCES = { attack: 0, march: 1, hold: 2 };

/** The rules of fighting. They need no Phaser. */
export class Battle {
  /** From 1 to 0. It falls while the enemy stands by the banner. */
  hold = 1;
  /** `ready` is the tick of its next blow. `stance` is one of `STANCES`. */
  private readonly Fighter: { ready: Uint32Array; stance: Uint8Array };

  constructor(
    private readonly sim: Terrarium,
    private readonly banner: Point,
  ) {
    this.Fighter = sim.registerComponent('Fighter', {
      ready: new Uint32Array(sim.idLimit),
      stance: new Uint8Array(sim.idLimit),
    });

    sim.addSystem({ name: 'fighting', update: () => this.update() }, { after: 'bodies' });
  }

  setStance(ids: number[], stance: keyof typeof STANCES): void {
    for (const id of ids) this.Fighter.stance[id] = STANCES[stance];
    this.sim.setAnchored(ids, stance === 'hold');
  }

  private update(): void {
    const { sim } = this;
    sim.each(undefined, (unit) => {
      if ((sim.tick + unit.serial) % TURN === 0) this.decide(unit);
      if (unit.target === 0 || unit.speed > 0) return;
      const foe = unit.other(unit.target);
      unit.face(foe.x, foe.y);
    });

    const besiegers = sim.inCircle({ ...this.banner, radius: BANNER_RADIUS }, THEIRS).length;
    this.hold = Math.max(0, this.hold - (0.005 * Math.min(besiegers, 10)) / sim.tickRate);
  }

  private decide(unit: Agent): void {
    const { sim } = this;
    const { reach, weapon } = ARMS[unit.species.name];
    const ours = OURS.includes(unit.species.name);
    const id = sim.nearest(unit.id, { species: ours ? THEIRS : OURS, within: Math.max(ALERT, reach) });
    unit.target = id;
    if (id === 0) return;
    const foe = sim.agent(id);
    const [order] = sim.ordersOf(unit.id);
    const stance = this.Fighter.stance[unit.id];
    const marches = stance === STANCES.march && order !== undefined && !('agent' in order);
    // An archer that stands shoots over walls, and needs to go nowhere.
    const closes =
      weapon === 'bow'
        ? order && !sim.isBlocked({ x1: unit.x, y1: unit.y, x2: foe.x, y2: foe.y })
        : unit.canReach(foe.x, foe.y);
    if (closes && !marches && stance !== STANCES.hold && !(order && 'agent' in order))
      sim.send(unit.id, { agent: id }, { interrupt: true, within: reach / 1.2 });

    const gap = unit.offsetToAgent(id).distance - unit.radius - foe.radius;
    const canStrike = weapon === 'bow' ? unit.speed === 0 : closes;
    if (canStrike && gap <= reach && sim.tick >= this.Fighter.ready[unit.id]) this.strike(unit, foe);
  }

  private strike(unit: Agent, foe: Agent): void {
    const { sim } = this;
    const { damage, pause, weapon } = ARMS[unit.species.name];
    this.Fighter.ready[unit.id] = sim.tick + pause * sim.tickRate;
    sim.play(unit.id, 'attack');

    if (weapon === 'blade') {
      sim.damage(foe.id, damage);
    } else if (weapon === 'bow') {
      sim.fire('arrow', { by: unit.id, towards: { agent: foe.id }, damage });
    } else {
      const side = OURS.includes(foe.species.name) ? OURS : THEIRS;
      for (const id of sim.inCircle({ x: foe.x, y: foe.y, radius: 12 }, side)) {
        const { x, y, distance } = unit.offsetToAgent(id);
        const push = 150 / sim.agent(id).species.mass / (distance || 1);
        sim.impulse(id, { x: x * push, y: y * push });
        sim.damage(id, damage);
      }
    }
  }
}
