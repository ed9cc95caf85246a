// Every picture is painted here, so the game loads no files. Creatures are painted at twice their size.
import Phaser from 'phaser';
import { TILE, TILES } from './level.js';

type Pen = CanvasRenderingContext2D;

/** Adds a texture of square frames, numbered from 0. `paint` draws each around its centre. */
function addStrip(
  scene: Phaser.Scene,
  key: string,
  size: number,
  frames: number,
  paint: (pen: Pen, frame: number) => void,
): void {
  const texture = scene.textures.createCanvas(key, size * frames, size) as Phaser.Textures.CanvasTexture;
  for (let frame = 0; frame < frames; frame++) {
    texture.context.setTransform(1, 0, 0, 1, (frame + 0.5) * size, size / 2);
    paint(texture.context, frame);
    texture.add(frame, 0, frame * size, 0, size, size);
  }
  texture.refresh();
}

function oval(pen: Pen, colour: string, x: number, y: number, radiusX: number, radiusY = radiusX): void {
  pen.fillStyle = colour;
  pen.beginPath();
  pen.ellipse(x, y, radiusX, radiusY, 0, 0, 2 * Math.PI);
  pen.fill();
}

function box(pen: Pen, colour: string, x: number, y: number, width: number, height: number): void {
  pen.fillStyle = colour;
  pen.fillRect(x, y, width, height);
}

function paintTile(pen: Pen, tile: number): void {
  const random = new Phaser.Math.RandomDataGenerator([`tile ${tile}`]);
  const scatter = (count: number, paint: (x: number, y: number) => void): void => {
    for (let i = 0; i < count; i++) paint(random.between(-13, 12), random.between(-13, 11));
  };
  box(pen, tile === TILES.earth ? '#33291f' : '#23402c', -16, -16, TILE, TILE);
  scatter(14, (x, y) => box(pen, '#ffffff09', x, y, 3, 2));

  if (tile === TILES.tufts) scatter(5, (x, y) => box(pen, '#35603c', x, y, 1, 4));
  if (tile === TILES.flowers) scatter(2, (x, y) => oval(pen, '#7d9a72', x, y, 1.3));
  if (tile === TILES.paving) {
    for (const x of [-15, 1])
      for (const y of [-15, 1]) box(pen, random.pick(['#3d4d45', '#41524a', '#394941']), x, y, 15, 15);
  }
  if (tile === TILES.wall) {
    box(pen, '#3c4448', -16, -16, TILE, TILE);
    box(pen, '#87928f', -15, -15, 30, 23);
    box(pen, '#a4aea8', -15, -15, 30, 3);
    scatter(5, (x, y) => box(pen, '#00000022', x, y, 4, 2));
  }
  if (tile === TILES.bush) {
    oval(pen, '#122418', 0, 0, 16);
    scatter(16, (x, y) =>
      oval(pen, random.pick(['#2f6b3a', '#3c8045', '#275c34']), 0.65 * x, 0.65 * y - 1, 5),
    );
  }
}

function paintBeetle(pen: Pen, frame: number): void {
  for (const x of [-6, -1, 4]) {
    box(pen, '#7a2a14', x + 2 * frame, -9, 1.5, 9);
    box(pen, '#7a2a14', x + 2 - 2 * frame, 0, 1.5, 9);
  }
  oval(pen, '#8f2a12', 7, 0, 3.5);
  oval(pen, '#f0612b', -1, 0, 8, 5.5);
  oval(pen, '#ffb15e', 0, -2, 4, 1.5);
}

function paintHare(pen: Pen, frame: number): void {
  for (const side of [-1, 1]) oval(pen, '#a88d68', -6 - 5 * frame, 7 * side, 6, 3);
  oval(pen, '#ffffff', -15, 0, 4);
  oval(pen, '#d9c39c', -2, 0, 12 + frame, 8);
  oval(pen, '#e8d7b5', 12, 0, 7, 5.5);
  for (const side of [-1, 1]) oval(pen, '#8a6f52', 3, 3.5 * side, 7, 2);
}

function paintPlayer(pen: Pen): void {
  oval(pen, '#00000055', 0, 0, 24);
  box(pen, '#e8f1f2', 6, -4, 24, 8);
  box(pen, '#6ff3ff', 26, -5, 5, 10);
  oval(pen, '#2f8fd6', -1, 0, 13, 21);
  oval(pen, '#f4dc8a', -1, 0, 14);
  oval(pen, '#c9a24e', -1, 0, 8);
}

function paintGlow(pen: Pen): void {
  const glow = pen.createRadialGradient(0, 0, 0, 0, 0, 16);
  glow.addColorStop(0.2, '#ffffff');
  glow.addColorStop(1, '#ffffff00');
  pen.fillStyle = glow;
  pen.fillRect(-16, -16, 32, 32);
}

export function addArt(scene: Phaser.Scene): void {
  // Textures outlive a restart of the scene.
  if (scene.textures.exists('tiles')) return;
  addStrip(scene, 'tiles', TILE, Object.keys(TILES).length, paintTile);
  addStrip(scene, 'beetle', 24, 2, paintBeetle);
  addStrip(scene, 'hare', 44, 2, paintHare);
  addStrip(scene, 'player', 64, 1, paintPlayer);
  addStrip(scene, 'glow', 32, 1, paintGlow);
}
