import acorn from '../../../assets/patterns/acorn.rle?raw';
import gliderGun from '../../../assets/patterns/glider-gun.rle?raw';
import glider from '../../../assets/patterns/glider.rle?raw';
import spaceship from '../../../assets/patterns/lightweight-spaceship.rle?raw';
import pulsar from '../../../assets/patterns/pulsar.rle?raw';
import { readPattern, type LifeLayer, type Point } from '../../index.js';
import { Exhibit } from './exhibit.js';
import type { Panel } from './panel.js';
import { createLifeWorld } from './worlds/automata.js';

/** Each rule, and the share of live cells in a soup that shows it well. */
const RULES: Record<string, [rule: string, density: number]> = {
  Life: ['B3/S23', 0.2],
  HighLife: ['B36/S23', 0.2],
  'Day and Night': ['B3678/S34678', 0.5],
  Maze: ['B3/S12345', 0.02],
  "Brian's Brain": ['B2/S/C3', 0.1],
  'Star Wars': ['B2/S345/C4', 0.2],
};
const STAMPS = {
  'Glider gun': gliderGun,
  Glider: glider,
  Spaceship: spaceship,
  Pulsar: pulsar,
  Acorn: acorn,
};

export class LifeScene extends Exhibit {
  protected override fit = 'upright' as const;
  private soup = RULES.Life;
  private pattern = gliderGun;
  private life!: LifeLayer;

  protected populate(): void {
    const sim = createLifeWorld(this.seed, this.stage, ...this.soup);
    this.life = sim.layer('life', 'life');
    this.show(sim);
  }

  protected addControls(panel: Panel): void {
    panel.readout('Generation', () => this.life.generation);
    panel.readout('Cells', () => this.life.count());
    panel.choice('Rule', RULES, (soup) => {
      this.soup = soup;
      this.repopulate();
    });
    panel.choice('Stamp', STAMPS, (pattern) => (this.pattern = pattern));
    panel.button('Step', () => this.terrarium.step());
    panel.button('Clear', () => this.life.clear());
    this.onPress((place) => this.stamp(place));
  }

  private stamp({ x, y }: Point): void {
    const { life } = this;
    const pattern = readPattern(this.pattern);
    const column = Math.floor(x / life.cellSize - pattern.width / 2);
    life.stamp(pattern, column, Math.floor(y / life.cellSize - pattern.height / 2));
  }
}
