import Phaser from 'phaser';
import { restoreTerrarium } from 'phaser-terrarium';
import { beginDay, EGGS_NEEDED, outcomeOf, type Day } from './day.js';
import { Farmer } from './farmer.js';
import { addStaticBody, createBale, createLevel } from './level.js';
import { scenario } from './scenario.js';

const SLOT = 'phaser-terrarium farm';

const element = (id: string): HTMLButtonElement => document.getElementById(id) as HTMLButtonElement;

export class Farm extends Phaser.Scene {
  private day!: Day;
  private farmer!: Farmer;
  /** The farmer and the bales. */
  private movers: (Farmer | Phaser.Physics.Matter.Image)[] = [];

  preload(): void {
    const square = (side: number): { frameWidth: number } => ({ frameWidth: side });
    this.load.tilemapTiledJSON('farm', new URL('./farm.json', import.meta.url).href);
    this.load.image('tiles', new URL('./tiles.png', import.meta.url).href);
    this.load.spritesheet('props', new URL('./props.png', import.meta.url).href, square(64));
    this.load.spritesheet('sprites', new URL('./sprites.png', import.meta.url).href, square(24));
  }

  create({ saved }: { saved?: string | null }): void {
    const { map, props } = createLevel(this);
    const seed = new URLSearchParams(location.search).get('seed') ?? undefined;
    const sim = this.terrarium.start(saved ? restoreTerrarium(saved) : { ...scenario, seed }, { map });
    const { view } = this.terrarium;
    this.day = beginDay(view);

    this.matter.world.setBounds();
    for (const shape of view.shapesOf(map))
      if (shape.terrain === 'wall' || shape.terrain === 'water') addStaticBody(this, shape);
    const bales = view.pathOf('bales').map((place) => createBale(this, place));
    this.farmer = new Farmer(this, view.pathOf('start')[0]);
    this.movers = [this.farmer, ...bales];
    this.day.bodies.forEach(({ x, y, angle }, at) => this.movers[at].setPosition(x, y).setAngle(angle));

    view.addObstacles(bales);
    view.sortByY([...props, ...this.movers]);
    view.overlap(this.farmer, { onEnter: (_farmer, egg) => sim.remove(egg) && this.day.eggs++ }, 'egg');

    element('save').onclick = () => this.save();
    element('load').onclick = () => this.scene.restart({ saved: localStorage.getItem(SLOT) });
    element('load').disabled = !localStorage.getItem(SLOT);
    element('again').onclick = () => this.scene.restart({});
  }

  override update(): void {
    const { sim } = this.terrarium;
    const outcome = outcomeOf(sim, this.day);
    this.terrarium.paused = element('save').disabled = outcome !== undefined;
    if (outcome) this.farmer.halt();
    else this.farmer.walk();
    element('news').value = outcome ?? '';
    element('tally').value =
      `Eggs ${this.day.eggs} of ${EGGS_NEEDED}    Hens ${sim.count('hen')}    Corn ${sim.count('corn')}`;
  }

  private save(): void {
    this.day.bodies = this.movers.map(({ x, y, angle }) => ({ x, y, angle }));
    localStorage.setItem(SLOT, this.terrarium.sim.saveText());
    element('load').disabled = false;
  }
}
