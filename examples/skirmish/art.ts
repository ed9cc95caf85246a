import type Phaser from 'phaser';
import type { Look } from 'phaser-terrarium';

const FIGURES = {
  spearman: { size: 1, coat: '#2f6fd6', skin: '#f0c49a', hat: '#dfe5ec', weapon: 'spear' },
  archer: { size: 0.95, coat: '#6fb7f0', skin: '#f0c49a', hat: '#24509e', weapon: 'bow' },
  giant: { size: 2.3, coat: '#2f6fd6', skin: '#e6b385', hat: '#f0c04a', weapon: 'club' },
  raider: { size: 1, coat: '#d23f31', skin: '#e0ac80', hat: '#3b3034', weapon: 'axe' },
  ogre: { size: 2.3, coat: '#a82f27', skin: '#9aab62', hat: '#3b3034', weapon: 'club' },
} as const;
type Name = keyof typeof FIGURES;
type Figure = (typeof FIGURES)[Name];

/** `step` swings the legs from -1 to 1, `blow` is -1 wound up and 1 struck, and `fall` is 1 when it lies flat. */
interface Stance {
  step?: number;
  blow?: number;
  fall?: number;
}

/** A sheet has a row for each heading, and these in each row. The library mirrors them for the left. */
const HEADINGS = ['up', 'upRight', 'right', 'downRight', 'down'];
const STANCES: Stance[] = [
  {},
  ...[0, 0.9, 0.9, 0, -0.9, -0.9].map((step) => ({ step })),
  ...[-1, 0.4, 1, 0.6].map((blow) => ({ blow })),
  ...[0.2, 0.55, 1].map((fall) => ({ fall })),
];
/** The side of a frame, for a figure of size 1. */
const FRAME = 60;
const FEET = { x: 0.5, y: 0.7 };

export function lookOf(name: Name): Look {
  const frames = (...columns: number[]): Pick<Look, 'directions'> => ({
    directions: Object.fromEntries(
      HEADINGS.map((heading, row) => [heading, columns.map((column) => row * STANCES.length + column)]),
    ),
  });
  return {
    texture: name,
    origin: FEET,
    ...frames(1, 2, 3, 4, 5, 6),
    stride: 24 * FIGURES[name].size,
    standing: frames(0),
    actions: { attack: frames(7, 8, 9, 10) },
    dying: frames(11, 12, 13),
    bar: { width: 14 * FIGURES[name].size, height: 3.5, offset: 36 * FIGURES[name].size },
  };
}

/** Forwards, to its right, and up. */
type Joint = [number, number, number];
/** A figure is made of rods with round ends. */
type Rod = [colour: string, width: number, from: Joint, to: Joint];

function rodsOf({ coat, skin, hat, weapon }: Figure, { step = 0, blow = 0 }: Stance): Rod[] {
  const [wood, steel, lean] = ['#8a5a2e', '#eef2f6', 2 * blow];
  const hand: Joint = [3 + 4 * blow - 2 * step, 5, 13];
  const other: Joint = weapon === 'bow' ? [7, -2, 16] : [3 + 2 * step, -5, 12];
  const swing = (weapon === 'spear' ? 0.2 + 1.3 * Math.abs(blow) : 0.6 + 1.2 * blow) - Math.PI / 2;
  const along = (reach: number): Joint => [
    hand[0] + reach * Math.cos(swing),
    5,
    13 - reach * Math.sin(swing),
  ];
  const shield: Rod = [hat, 7, [other[0] + 1, -6, 13], [other[0] + 1, -6, 11]];
  const arms: Record<Figure['weapon'], Rod[]> = {
    spear: [[wood, 1.4, along(-8), along(15)], [steel, 2, along(15), along(19)], shield],
    axe: [[wood, 1.6, along(-2), along(10)], [steel, 4, along(8), along(10)], shield],
    club: [
      [wood, 2.2, along(-2), along(7)],
      [wood, 4.5, along(7), along(13)],
    ],
    bow: [
      [wood, 1.5, other, [4, -2, 25]],
      [wood, 1.5, other, [4, -2, 7]],
    ],
  };
  return [
    ['#4a3c36', 3.4, [0, -2, 9], [5 * step, -2, 1]],
    ['#4a3c36', 3.4, [0, 2, 9], [-5 * step, 2, 1]],
    [coat, 9, [0, 0, 11], [lean, 0, 16]],
    [skin, 2.8, [lean, 4.5, 17], hand],
    [skin, 2.8, [lean, -4.5, 17], other],
    [skin, 6, [lean + 1.2, 0, 22], [lean + 1.2, 0, 22.5]],
    [hat, 6, [lean - 0.2, 0, 24.5], [lean - 0.6, 0, 24.4]],
    ...arms[weapon],
  ];
}

/** Draws with its feet at the origin. `heading` is in radians, clockwise from the right. */
function draw(pen: CanvasRenderingContext2D, figure: Figure, stance: Stance, heading: number): void {
  const [cos, sin] = [Math.cos(heading), Math.sin(heading)];
  const { fall = 0 } = stance;
  const tilt = fall * 1.5;
  const project = ([ahead, side, up]: Joint): { x: number; y: number; nearness: number } => {
    const forwards = ahead * Math.cos(tilt) - up * Math.sin(tilt) + 12 * fall;
    const height = ahead * Math.sin(tilt) + up * Math.cos(tilt);
    const south = forwards * sin + side * cos;
    return { x: forwards * cos - side * sin, y: south / 2 - height, nearness: south + height / 2 };
  };
  const rods = rodsOf(figure, stance)
    .map(([colour, width, from, to]) => ({ colour, width, from: project(from), to: project(to) }))
    .sort((a, b) => a.from.nearness + a.to.nearness - b.from.nearness - b.to.nearness);

  pen.fillStyle = '#14240c50';
  pen.beginPath();
  pen.ellipse(0, 0, 8, 4, 0, 0, 2 * Math.PI);
  pen.fill();
  pen.lineCap = 'round';
  for (const { colour, width, from, to } of rods) {
    const line = new Path2D(`M${from.x} ${from.y}L${to.x} ${to.y}`);
    Object.assign(pen, { strokeStyle: '#1d1a22', lineWidth: width + 1.3 / Math.sqrt(figure.size) }).stroke(
      line,
    );
    Object.assign(pen, { strokeStyle: colour, lineWidth: width }).stroke(line);
  }
  if (fall < 1) return;
  // The dead are dulled, so that the living stand out.
  Object.assign(pen, { globalCompositeOperation: 'source-atop', fillStyle: '#5a6046a0' });
  pen.fillRect(-FRAME * FEET.x, -FRAME * FEET.y, FRAME, FRAME);
}

/** Makes a sprite sheet for each figure, under its name. */
export function drawFigures(textures: Phaser.Textures.TextureManager): void {
  for (const [name, figure] of Object.entries(FIGURES)) {
    if (textures.exists(name)) continue;
    const side = Math.ceil(FRAME * figure.size);
    const sheet = textures.createCanvas(
      name,
      side * STANCES.length,
      side * HEADINGS.length,
    ) as Phaser.Textures.CanvasTexture;
    const pen = sheet.context;
    HEADINGS.forEach((_, row) => {
      STANCES.forEach((stance, column) => {
        sheet.add(row * STANCES.length + column, 0, column * side, row * side, side, side);
        pen.save();
        pen.setTransform(figure.size, 0, 0, figure.size, (column + FEET.x) * side, (row + FEET.y) * side);
        draw(pen, figure, stance, ((row - 2) * Math.PI) / 4);
        pen.restore();
      });
    });
    sheet.refresh();
  }
}
