import type { Point, Terrarium } from 'phaser-terrarium';

const PACES = { patrol: 1, search: 1.4, chase: 2.1 };
const SECONDS_LOOKING_ROUND = 3;
/** Pixels that a noise carries. */
export const EARSHOT = 220;

/** Walks a round, runs at the thief on sight, and searches where it last saw or heard something. */
export class Guard {
  readonly id: number;
  mood: keyof typeof PACES = 'patrol';
  private lastSeen: Point = { x: 0, y: 0 };
  private ticksLooking = 0;

  constructor(
    private readonly sim: Terrarium,
    private readonly round: Point[],
  ) {
    this.id = sim.spawn('guard', { ...round[0], vx: 0, vy: 0 });
    this.turnTo('patrol', round);
  }

  /** Runs after each tick. */
  watch(thief: number): void {
    const { sim, id } = this;
    if (sim.canSee(id, thief)) {
      const { x, y } = sim.agent(thief);
      this.lastSeen = { x, y };
      if (this.mood !== 'chase') this.turnTo('chase', { agent: thief });
    } else if (this.mood === 'chase') this.turnTo('search', this.lastSeen);
    else if (this.mood === 'search' && sim.ordersOf(id).length === 0) this.lookRound();
  }

  /** A noise carries round corners, but not to another floor. */
  hear(noise: Point): void {
    const { x, y } = this.sim.agent(this.id);
    const path = this.sim.findPath({ x, y }, noise);
    if (this.mood === 'chase' || !path || path.some(({ portal }) => portal)) return;
    const legs = path.map((to, at) =>
      Math.hypot(to.x - (path[at - 1]?.x ?? x), to.y - (path[at - 1]?.y ?? y)),
    );
    if (legs.reduce((sum, leg) => sum + leg) < EARSHOT) this.turnTo('search', noise);
  }

  private lookRound(): void {
    const guard = this.sim.agent(this.id);
    const { x, y, headingX, headingY } = guard;
    guard.face(x + headingX - 0.04 * headingY, y + headingY + 0.04 * headingX);
    if (++this.ticksLooking > SECONDS_LOOKING_ROUND * this.sim.tickRate) this.turnTo('patrol', this.round);
  }

  private turnTo(mood: Guard['mood'], goal: Point | Point[] | { agent: number }): void {
    this.mood = mood;
    this.ticksLooking = 0;
    this.sim.setTraits(this.id, { speed: PACES[mood] });
    this.sim.send(this.id, goal, { loop: mood === 'patrol' });
  }
}
