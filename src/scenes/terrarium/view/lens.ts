import * as Phaser from 'phaser';
import type { Point } from '../../../index.js';

/** The closest view, against the one at which the world just covers the screen. */
const CLOSEST = 8;
/** A second's following leaves this share of the way to go. */
const FOLLOW_LAG = 0.003;

/** Pans and zooms the camera, and keeps the world in view. Screen places are shares of its width and height. */
export class Lens {
  private centre: Point = { x: 0, y: 0 };
  /** 1 when the world just covers the screen. */
  private closeness = 1;
  private world = { width: 1, height: 1 };

  constructor(private readonly camera: Phaser.Cameras.Scene2D.Camera) {}

  reset(world: { width: number; height: number }): void {
    this.world = { width: world.width, height: world.height };
    this.centre = { x: world.width / 2, y: world.height / 2 };
    this.closeness = 1;
    this.apply();
  }

  toWorld({ x, y }: Point): Point {
    const { width, height, zoom } = this.camera;
    return { x: this.centre.x + ((x - 0.5) * width) / zoom, y: this.centre.y + ((y - 0.5) * height) / zoom };
  }

  /** Moves the picture by a share of the screen. */
  pan(by: Point): void {
    this.centre = this.toWorld({ x: 0.5 - by.x, y: 0.5 - by.y });
    this.apply();
  }

  /** Whatever is at `about` on the screen stays there. */
  zoom(factor: number, about: Point = { x: 0.5, y: 0.5 }): void {
    const before = this.toWorld(about);
    this.closeness *= factor;
    this.apply();
    const after = this.toWorld(about);
    this.centre = { x: this.centre.x + before.x - after.x, y: this.centre.y + before.y - after.y };
    this.apply();
  }

  /** Zooms in until the screen's shorter side spans at most this many world pixels. */
  closeIn(span: number): void {
    const { width, height, zoom } = this.camera;
    this.zoom(Math.max(Math.min(width, height) / zoom / span, 1));
  }

  follow({ x, y }: Point, seconds: number): void {
    const share = 1 - FOLLOW_LAG ** seconds;
    this.centre.x += (x - this.centre.x) * share;
    this.centre.y += (y - this.centre.y) * share;
  }

  /** Call it on every frame, since the screen may have changed size. */
  apply(): void {
    const { camera, world, centre } = this;
    const fits = [camera.width / world.width, camera.height / world.height];
    const cover = Math.max(...fits);
    if (!(cover > 0)) return;
    this.closeness = Phaser.Math.Clamp(this.closeness, (0.8 * Math.min(...fits)) / cover, CLOSEST);
    // Any part of the world can come to the middle of the screen, clear of the controls and under the keyboard's ring.
    centre.x = Phaser.Math.Clamp(centre.x, 0, world.width);
    centre.y = Phaser.Math.Clamp(centre.y, 0, world.height);
    camera.setZoom(cover * this.closeness).centerOn(centre.x, centre.y);
  }
}
