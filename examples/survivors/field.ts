import Phaser from 'phaser';
import type { Point } from 'phaser-terrarium';
import { FEET, PATCH } from './art.js';
import { FIELD } from './scenario.js';

/** Pixels between trees and graves, before they are scattered. */
const SPACING = 128;

/** The endless ground, with its pines and graves. */
export class Field {
  private readonly grass: Phaser.GameObjects.TileSprite;
  /** Each picture, and its place in the simulation. */
  private readonly props = new Map<Phaser.GameObjects.Image, Point>();

  constructor(private readonly scene: Phaser.Scene) {
    const { add, terrarium } = scene;
    const random = terrarium.sim.random('field');
    this.grass = add.tileSprite(0, 0, 4 * PATCH, 3 * PATCH, 'grass').setDepth(-2);
    for (let y = 0; y < FIELD; y += SPACING) {
      for (let x = 0; x < FIELD; x += SPACING) {
        const place = { x: Math.round(x + 16 + 96 * random()), y: Math.round(y + 16 + 96 * random()) };
        const kind = Math.floor(5 * random());
        if (kind === 4) continue;
        const prop =
          kind < 2
            ? add.image(0, 0, 'grave', `stone-${kind}`).setOrigin(FEET.x, FEET.y)
            : add.image(0, 0, 'pine').setOrigin(0.5, 0.93);
        terrarium.sim.addObstacle({ ...place, radius: 5 });
        this.props.set(prop, place);
      }
    }
    terrarium.view.sortByY([...this.props.keys()]);
  }

  /** Keeps the grass under the hero, and each prop on the copy of the world that is in sight. */
  follow({ x, y }: Point): void {
    this.grass.setPosition(Phaser.Math.Snap.To(x, PATCH), Phaser.Math.Snap.To(y, PATCH));
    for (const [prop, place] of this.props) prop.copyPosition(this.scene.terrarium.view.toScene(place));
  }
}
