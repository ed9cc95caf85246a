// Paints every texture, so the game loads no files.
import Phaser from 'phaser';
import { BAT, COLLAPSE, GEM, GHOUL, GRAVES, HERO, LEGS, PALETTES, type Palette } from './drawings.js';

type Pen = CanvasRenderingContext2D;

/** Pixels: the side of a frame, and of the patch of grass that repeats. */
const FRAME = 20;
export const PATCH = 256;

/** Where a drawing's feet are in its frame. */
export const FEET = { x: 0.5, y: 0.85 };

const SIDES = ['down', 'up', 'right'];

function addTexture(
  scene: Phaser.Scene,
  key: string,
  width: number,
  height: number,
  paint: (pen: Pen) => void,
): Phaser.Textures.Texture {
  const texture = scene.textures.createCanvas(key, width, height) as Phaser.Textures.CanvasTexture;
  paint(texture.context);
  return texture.refresh();
}

function box(pen: Pen, colour: string, x: number, y: number, width: number, height: number): void {
  pen.fillStyle = colour;
  pen.fillRect(Math.round(x), Math.round(y), Math.round(width), height);
}

function addSheet(
  scene: Phaser.Scene,
  key: string,
  palette: Palette,
  drawings: Record<string, string[]>,
  shadow = 12,
): void {
  const frames = Object.entries(drawings);
  const texture = addTexture(scene, key, FRAME * frames.length, FRAME, (pen) => {
    frames.forEach(([, rows], frame) => {
      const [left, top] = [frame * FRAME + ((FRAME - rows[0].length) >> 1), FRAME - 3 - rows.length];
      const pixels = rows.flatMap((row, y) =>
        [...row].map((letter, x) => ({ colour: palette[letter], x: left + x, y: top + y })),
      );
      const filled = pixels.filter(({ colour }) => colour);
      box(pen, '#0004', (frame + 0.5) * FRAME - shadow / 2, FRAME - 4, shadow, 3);
      for (const { x, y } of filled) {
        box(pen, '#14101f', x - 1, y, 3, 1);
        box(pen, '#14101f', x, y - 1, 1, 3);
      }
      for (const { colour, x, y } of filled) box(pen, colour, x, y, 1, 1);
    });
  });
  frames.forEach(([name], frame) => texture.add(name, 0, frame * FRAME, 0, FRAME, FRAME));
}

/** Names drawings `fall-0`, `fall-1` and so on. */
function numbered(name: string, drawings: string[][]): Record<string, string[]> {
  return Object.fromEntries(drawings.map((rows, at) => [`${name}-${at}`, rows]));
}

/** `down-0` stands, and `down-1` and `down-2` are steps, which drop the body by a pixel. */
function walker(bodies: string[][]): Record<string, string[]> {
  const steps = (body: string[]): string[][] =>
    LEGS.map((legs, step) => [...body.slice(0, step ? -1 : undefined), ...legs]);
  return Object.assign({}, ...SIDES.map((side, at) => numbered(side, steps(bodies[at]))));
}

function paintGrass(pen: Pen): void {
  const random = new Phaser.Math.RandomDataGenerator(['grass']);
  const scatter = (count: number, paint: (x: number, y: number) => void): void => {
    for (let i = 0; i < count; i++) {
      const [x, y] = [random.between(0, PATCH), random.between(0, PATCH)];
      for (const across of [0, -PATCH]) for (const down of [0, -PATCH]) paint(x + across, y + down);
    }
  };
  box(pen, '#24423f', 0, 0, PATCH, PATCH);
  for (const colour of ['#203b3b', '#294a43']) {
    scatter(14, (x, y) =>
      [18, 34, 46, 52, 44, 30, 12].forEach((width, row) =>
        box(pen, colour, x + 26 - width / 2, y + 3 * row, width, 3),
      ),
    );
  }
  scatter(150, (x, y) =>
    [1, 0, 2].forEach((drop, blade) => box(pen, '#38604e', x + 2 * blade, y + drop, 1, 3 - drop)),
  );
  scatter(16, (x, y) => box(pen, '#4d5c66', x, y, 3, 2));
  scatter(22, (x, y) => box(pen, '#8fa8c9', x, y, 1, 1));
}

function paintPine(pen: Pen): void {
  box(pen, '#0004', 6, 57, 28, 5);
  box(pen, '#14101f', 16, 46, 8, 14);
  box(pen, '#5a3b30', 17, 46, 6, 13);
  for (let tier = 3; tier >= 0; tier--) {
    for (let row = 0; row < 17; row++) {
      const [half, y] = [Math.round(1 + tier * 1.8 + row * 0.7 - (row % 3) * 0.5), 1 + tier * 11 + row];
      box(pen, '#14101f', 19 - half, y, 2 * half + 2, 2);
      box(pen, '#17463f', 20 - half, y, 2 * half, 1);
      if (row < 16) box(pen, '#256b52', 20 - half, y, 1.2 * half + (row % 2), 1);
      if (row < 15) box(pen, '#4c9a68', 20 - half, y, 0.4 * half + (row % 3), 1);
    }
  }
}

function addGlow(scene: Phaser.Scene, key: string, inner: string, outer: string): void {
  addTexture(scene, key, 128, 128, (pen) => {
    const glow = pen.createRadialGradient(64, 64, 0, 64, 64, 64);
    [inner, outer].forEach((colour, stop) => glow.addColorStop(stop, colour));
    pen.fillStyle = glow;
    pen.fillRect(0, 0, 128, 128);
  }).setFilter(Phaser.Textures.FilterMode.LINEAR);
}

export function addArt(scene: Phaser.Scene): void {
  // Textures outlive a restart of the scene.
  if (scene.textures.exists('hero')) return;
  addSheet(scene, 'hero', PALETTES.hero, walker(HERO));
  const bites = Object.fromEntries(SIDES.map((side, at) => [`${side}-bite`, [...GHOUL[3 + at], ...LEGS[0]]]));
  for (const key of ['ghoul', 'skeleton', 'elite', 'frozen'] as const)
    addSheet(scene, key, PALETTES[key], { ...walker(GHOUL), ...bites, ...numbered('fall', COLLAPSE) });
  addSheet(scene, 'bat', PALETTES.bat, numbered('flap', BAT), 0);
  addSheet(scene, 'frozen bat', PALETTES.frozen, numbered('flap', BAT), 0);
  addSheet(scene, 'gem', PALETTES.gem, numbered('glint', GEM), 0);
  addSheet(scene, 'grave', PALETTES.grave, numbered('stone', GRAVES), 14);
  addTexture(scene, 'grass', PATCH, PATCH, paintGrass);
  addTexture(scene, 'pine', 40, 62, paintPine);
  addTexture(scene, 'spark', 14, 6, (pen) =>
    ['#f0602b', '#ffc94a', '#fffbe0'].forEach((colour, heat) => {
      box(pen, colour, 4 * heat, 2, 14 - 4 * heat, 2);
      box(pen, colour, 7 + heat, heat, 6 - 2 * heat, 6 - 2 * heat);
    }),
  );
  addGlow(scene, 'glow', '#ffb347', '#ffb34700');
  addGlow(scene, 'gloom', '#0a082000', '#0a082090');
}
