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
const HEALTH: Record<string, number> = { ghoul: 3, skeleton: 2, bat: 1 };
const MOST_FOES = 5000;
const MOST_GEMS = 3000;
const ELITE = { chance: 1 / 90, health: 30, traits: { size: 2, speed: 1.15 } };
const FROST = { radius: 170, seconds: 5 };
const SECONDS_BETWEEN_BITES = 1;

/** The waves of the undead: their coming, their bites, their wounds and what they leave. */
export class Horde {
  kills = 0;
  private readonly sim = this.view.sim;
  private readonly random = this.sim.random('horde');
  /** A component of the game's own, which the simulation clears for each new agent and saves. Times are ticks. */
  private readonly Foe = this.sim.registerComponent('Foe', {
    health: new Float32Array(this.sim.idLimit),
    elite: new Uint8Array(this.sim.idLimit),
    bitesAt: new Uint32Array(this.sim.idLimit),
    thawsAt: new Uint32Array(this.sim.idLimit),
  });

  constructor(
    private readonly view: TerrariumView,
    private readonly hero: Hero,
  ) {}

  /** Runs after each tick, and returns the harm that the hero has taken. */
  update(): number {
    const { sim, Foe } = this;
    const seconds = (sim.tick - 1) / sim.tickRate;
    const wave = WAVES.findLast(({ from }) => from <= seconds) ?? WAVES[0];
    const due =
      (wave.from === seconds ? wave.burst : 0) + Math.floor(wave.rate / sim.tickRate + this.random());
    for (let i = 0; i < due && sim.count(FOES) < MOST_FOES; i++) this.summon(wave.species);
    if (sim.tick % 15 === 0) {
      sim.setDestination('bat', this.hero.place);
      for (const id of sim.agents(FOES))
        if (Foe.thawsAt[id] > 0 && Foe.thawsAt[id] <= sim.tick) this.setFrozen(id, false);
    }

    const near = sim.inCircle({ ...this.hero.place, radius: 7 }, FOES);
    const biters = near.filter((id) => !Foe.thawsAt[id] && Foe.bitesAt[id] <= sim.tick);
    for (const id of biters) {
      Foe.bitesAt[id] = sim.tick + SECONDS_BETWEEN_BITES * sim.tickRate;
      sim.play(id, 'bite');
    }
    return biters.reduce((harm, id) => harm + (Foe.elite[id] ? 6 : 1), 0);
  }

  /** Wounds one, doubly if it is frozen, and knocks it away from the hero. */
  hit(id: number): void {
    const { sim, Foe } = this;
    const foe = sim.agent(id);
    Foe.health[id] -= Foe.thawsAt[id] ? 2 : 1;
    if (Foe.health[id] <= 0) return this.slay(id, foe);
    const { x, y, distance } = foe.offsetToAgent(this.hero.id);
    const shove = (Foe.elite[id] ? -25 : -90) / Math.max(distance, 1);
    sim.impulse(id, { x: x * shove, y: y * shove });
    sim.flash(id);
  }

  freeze(): number {
    for (const id of this.sim.inCircle({ ...this.hero.place, radius: FROST.radius }, FOES))
      this.setFrozen(id, true);
    return FROST.radius;
  }

  private summon(species: string): void {
    const { sim, Foe, random } = this;
    const place = this.view.pointOffScreen(24 + 200 * random());
    if (!place) return;
    const id = sim.spawn(species, place);
    Foe.health[id] = HEALTH[species];
    if (species === 'bat') return;
    sim.send(id, { agent: this.hero.id });
    sim.setLook(id, { tint: [0xffffff, 0xd8e0ff, 0xffe4d0, 0xc4c8d8][id % 4] });
    if (species !== 'ghoul' || random() > ELITE.chance) return;
    Foe.elite[id] = 1;
    Foe.health[id] = ELITE.health;
    sim.setTraits(id, ELITE.traits);
    sim.setLook(id, { variant: 'elite', tint: null });
  }

  private setFrozen(id: number, frozen: boolean): void {
    const { sim, Foe } = this;
    const elite = Foe.elite[id] === 1;
    Foe.thawsAt[id] = frozen ? sim.tick + FROST.seconds * sim.tickRate : 0;
    sim.setTraits(id, { speed: frozen ? 0 : elite ? ELITE.traits.speed : 1 });
    sim.setLook(id, { variant: frozen ? 'frozen' : elite ? 'elite' : null });
  }

  private slay(id: number, { x, y }: Point): void {
    const { sim, random } = this;
    const gems = this.Foe.elite[id] ? 12 : Number(random() < 0.5);
    this.kills++;
    sim.kill(id);
    for (let i = 0; i < gems && sim.count('gem') < MOST_GEMS; i++)
      sim.spawn('gem', { x: x + 3 * i * (random() - 0.5), y: y + 3 * i * (random() - 0.5), vx: 0, vy: 0 });
  }
}
