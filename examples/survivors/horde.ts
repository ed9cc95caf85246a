import type { Point, TerrariumView } from 'phaser-terrarium';
import type { Hero } from './hero.js';
import { FOES } from './scenario.js';

/** From a second of the night on, so many arrive each second. A `burst` comes all at once. */
const WAVES = [
  { from: 0, species: 'ghoul', rate: 9, burst: 160 },
  { from: 20, species: 'ghoul', rate: 22, burst: 350 },
  { from: 35, species: 'bat', rate: 3, burst: 90 },
  { from: 50, species: 'skeleton', rate: 30, burst: 350 },
  { from: 70, species: 'ghoul', rate: 70, burst: 1500 },
  { from: 90, species: 'bat', rate: 10, burst: 250 },
  { from: 100, species: 'skeleton', rate: 110, burst: 1200 },
];
const MOST_FOES = 5000;
const MOST_GEMS = 3000;
const ELITE = { chance: 1 / 90, health: 30, traits: { size: 2, speed: 1.15 } };
const FROST = { radius: 170, seconds: 5 };
const SECONDS_BETWEEN_BITES = 1;

/** The waves of the undead: their coming, their bites and what they leave. */
export class Horde {
  kills = 0;
  private readonly sim = this.view.sim;
  private readonly random = this.sim.random('horde');
  /** A component of the game's own, which the simulation clears for each new agent and saves. */
  private readonly Foe = this.sim.registerComponent('Foe', { bitesAt: new Uint32Array(this.sim.idLimit) });
  private thaw = { tick: 0, ids: [0] };

  constructor(
    private readonly view: TerrariumView,
    private readonly hero: Hero,
  ) {
    this.sim.on('damaged', (wound) =>
      wound.health === 0 ? this.dropGems(wound.id, wound) : this.shove(wound.id),
    );
  }

  /** Runs after each tick, and returns the harm that the hero has taken. */
  update(): number {
    const { sim, Foe } = this;
    const seconds = (sim.tick - 1) / sim.tickRate;
    const wave = WAVES.findLast(({ from }) => from <= seconds) ?? WAVES[0];
    const due =
      (wave.from === seconds ? wave.burst : 0) + Math.floor(wave.rate / sim.tickRate + this.random());
    for (let i = 0; i < due && sim.count(FOES) < MOST_FOES; i++) this.summon(wave.species);
    if (sim.tick % 15 === 0) sim.setDestination('bat', this.hero.place);
    for (const id of sim.tick === this.thaw.tick ? this.thaw.ids : [])
      if (sim.has(id)) sim.setLook(id, { variant: this.isElite(id) ? 'elite' : null });

    const near = sim.inCircle({ ...this.hero.place, radius: 7 }, FOES);
    const biters = near.filter((id) => sim.agent(id).pace > 0 && Foe.bitesAt[id] <= sim.tick);
    for (const id of biters) {
      Foe.bitesAt[id] = sim.tick + SECONDS_BETWEEN_BITES * sim.tickRate;
      sim.play(id, 'bite');
    }
    return biters.reduce((harm, id) => harm + (this.isElite(id) ? 6 : 1), 0);
  }

  /** Freezes those near the hero for a while, and returns how far that reaches. */
  freeze(): number {
    const { sim } = this;
    const frozen = sim.inCircle({ ...this.hero.place, radius: FROST.radius }, FOES);
    for (const id of frozen) {
      sim.setTraits(id, { speed: 0 }, { seconds: FROST.seconds });
      sim.setLook(id, { variant: 'frozen' });
    }
    this.thaw = { tick: sim.tick + FROST.seconds * sim.tickRate, ids: frozen };
    return FROST.radius;
  }

  private isElite(id: number): boolean {
    return this.sim.components.Health.max[id] === ELITE.health;
  }

  private summon(species: string): void {
    const { sim, random } = this;
    const place = this.view.pointOffScreen(24 + 200 * random());
    if (!place) return;
    const id = sim.spawn(species, place);
    if (species === 'bat') return;
    sim.send(id, { agent: this.hero.id });
    sim.setLook(id, { tint: [0xffffff, 0xd8e0ff, 0xffe4d0, 0xc4c8d8][id % 4] });
    if (species !== 'ghoul' || random() > ELITE.chance) return;
    sim.components.Health.value[id] = sim.components.Health.max[id] = ELITE.health;
    sim.setTraits(id, ELITE.traits);
    sim.setLook(id, { variant: 'elite', tint: null });
  }

  /** Knocks one that has lived through the tick away from the hero. */
  private shove(id: number): void {
    if (!this.sim.has(id)) return;
    const { x, y, distance } = this.sim.agent(id).offsetToAgent(this.hero.id);
    const shove = (this.isElite(id) ? -25 : -90) / Math.max(distance, 1);
    this.sim.impulse(id, { x: x * shove, y: y * shove });
  }

  private dropGems(id: number, { x, y }: Point): void {
    const { sim, random } = this;
    const gems = this.isElite(id) ? 12 : Number(random() < 0.5);
    this.kills++;
    for (let i = 0; i < gems && sim.count('gem') < MOST_GEMS; i++)
      sim.spawn('gem', { x: x + 3 * i * (random() - 0.5), y: y + 3 * i * (random() - 0.5), vx: 0, vy: 0 });
  }
}
