import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { createTerrarium, restoreTerrarium, TerrariumError } from '../../src/core.js';
import { randomFrom } from './support.js';

// Phaser's geometry needs no browser, unlike the rest of it.
const require = createRequire(import.meta.url);
const source = join(dirname(require.resolve('phaser')), '../src/geom');
const [Circle, Ellipse, Line, Polygon, Rectangle, Triangle] = [
  'Circle',
  'Ellipse',
  'Line',
  'Polygon',
  'Rectangle',
  'Triangle',
].map((name) => require(join(source, name.toLowerCase(), `${name}.js`)));

const WORLD = { seed: 1, width: 300, height: 300 };

/** The test of a shape that has been turned clockwise about a point, from that of the shape before. */
const turned = (shape, degrees, pivotX, pivotY) => ({
  contains(x, y) {
    const [c, s] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
    const [dx, dy] = [x - pivotX, y - pivotY];
    return shape.contains(pivotX + dx * c + dy * s, pivotY - dx * s + dy * c);
  },
});

const ellipse = new Ellipse(150, 140, 200, 70);
const box = { x: 100, y: 80, width: 120, height: 40 };
const plank = new Rectangle(100, 80, 120, 40);
const tiled = { id: 7, name: '', type: '', visible: true, rotation: 0, ...box };
const sprite = {
  type: 'Sprite',
  x: 160,
  y: 100,
  width: 60,
  height: 40,
  originX: 0.5,
  originY: 0.5,
  scaleX: -2,
};
const corners = [0, 0, 90, 10, 40, 40, 60, 120];
const relative = [0, 2, 4, 6].map((i) => ({ x: corners[i], y: corners[i + 1] }));
const placed = new Polygon(relative.map(({ x, y }) => ({ x: x + 100, y: y + 80 })));
const triangle = new Triangle(20, 30, 250, 90, 100, 280);

const READ = {
  'a Geom.Ellipse': [ellipse, ellipse],
  'a spread Geom.Ellipse': [{ ...ellipse }, ellipse],
  'a spread Geom.Circle': [{ ...new Circle(90, 90, 60) }, new Circle(90, 90, 60)],
  'a Geom.Triangle': [triangle, triangle],
  'a Geom.Polygon': [placed, placed],
  'a Geom.Rectangle': [plank, plank],
  'a dragged rectangle': [{ x: 220, y: 120, width: -120, height: -40 }, plank],
  'a turned rectangle': [{ ...box, angle: 30 }, turned(plank, 30, 160, 100)],
  'a turned ellipse': [{ ...ellipse, type: 'ellipse', angle: -50 }, turned(ellipse, -50, 150, 140)],
  'a Tiled rectangle': [{ ...tiled, rotation: 40 }, turned(plank, 40, 100, 80)],
  'a Tiled ellipse': [
    { ...tiled, ellipse: true, rotation: 70 },
    turned(new Ellipse(160, 100, 120, 40), 70, 100, 80),
  ],
  'a Tiled polygon': [
    { ...tiled, width: 0, height: 0, polygon: relative, rotation: 20 },
    turned(placed, 20, 100, 80),
  ],
  'a Sprite': [sprite, plank],
  'a turned Sprite': [{ ...sprite, x: 220, originX: 0, angle: 45 }, turned(plank, 45, 220, 100)],
  "a Sprite with a radius of the game's": [{ ...sprite, radius: 50 }, new Circle(160, 100, 50)],
  'an Arc': [{ ...sprite, type: 'Arc', radius: 30, height: 60, scaleY: 2 }, new Circle(160, 100, 60)],
  'an Arcade body': [{ ...box, radius: 0, isCircle: false, angle: 1, rotation: 30 }, plank],
  'a round Arcade body': [{ ...box, height: 120, radius: 60, isCircle: true }, new Circle(160, 140, 60)],
};

describe.each(Object.entries(READ))('%s', (_, [given, truth]) => {
  /** Nothing within a third of a pixel of the outline. */
  const verdict = (x, y) => {
    const around = [-0.3, 0.3].flatMap((d) => [truth.contains(x + d, y + d), truth.contains(x + d, y - d)]);
    return around.every((inside) => inside === around[0]) ? around[0] : undefined;
  };

  it('blocks, holds and finds agents where Phaser has it', () => {
    const walled = restoreTerrarium(createTerrarium({ ...WORLD, obstacles: [given] }).save());
    const sim = createTerrarium({
      ...WORLD,
      species: { all: { count: 400, radius: 0 }, held: { count: 50, area: given } },
    });
    const { x, y } = sim.components.Position;
    const found = sim.inShape(given, 'all');
    const sure = sim.agents('all').filter((id) => verdict(x[id], y[id]) !== undefined);
    const inside = sure.filter((id) => verdict(x[id], y[id]));
    expect(inside.length).toBeGreaterThan(4);
    expect(sure.filter((id) => found.includes(id))).toEqual(inside);
    expect(sure.filter((id) => walled.isBlocked({ x: x[id], y: y[id] }))).toEqual(inside);
    expect(sim.agents('held').filter((id) => verdict(x[id], y[id]) === false)).toEqual([]);
  });
});

describe('a line', () => {
  const bend = [
    { x: 0, y: 0 },
    { x: 150, y: 40 },
    { x: 300, y: 0 },
  ];

  it.each([
    ['a Geom.Line', new Line(0, 150, 300, 150)],
    ['a polyline', { points: bend.map(({ x, y }) => ({ x, y: y + 130 })), closed: false }],
    ['a Tiled polyline', { ...tiled, x: 0, y: 130, polyline: bend }],
  ])('as %s is a fence with no inside', (_, fence) => {
    const area = { x: 0, y: 0, width: 300, height: 120 };
    const species = {
      boid: { area, count: 40, speed: 300, avoidance: 0 },
      mover: { area, count: 40, movement: 'cells' },
    };
    const sim = createTerrarium({ ...WORLD, obstacles: [fence], species });
    sim.step(240);
    expect(sim.isBlocked({ x: 150, y: 140 })).toBe(false);
    expect(sim.isBlocked({ x1: 150, y1: 140, x2: 150, y2: 200 })).toBe(true);
    expect(sim.inRectangle({ x: 300, y: 300, width: -300, height: -125 })).toEqual([]);
  });

  it('finds the bodies that it cuts', () => {
    const sim = createTerrarium({ ...WORLD, species: { dot: { count: 0, radius: 5 } } });
    const random = randomFrom(1);
    const dots = Array.from({ length: 200 }, () => ({ x: 50 + 200 * random(), y: 140 + 20 * random() }));
    const cut = dots.filter(
      (dot) => (dot.id = sim.spawn('dot', { x: dot.x, y: dot.y })) && Math.abs(dot.y - 150) < 5,
    );
    expect(new Set(sim.inShape(new Line(0, 150, 300, 150)))).toEqual(new Set(cut.map(({ id }) => id)));
  });
});

describe('what could be misread', () => {
  const sim = createTerrarium(WORLD);

  it.each([
    [{ ...box, rotation: 0.5 }, /rotation: .*Give angle/],
    [{ ...box, radius: 8 }, /width: .*Give a radius/],
    [{ x: 10, y: 10, points: relative }, /shape\.x: .*where they lie/],
    [{ points: relative.slice(0, 2) }, /closed: false/],
    [{ ...tiled, gid: 4 }, /tile object/],
    [{ ...tiled, point: true }, /Tiled point/],
    [{ ...box, pixelX: 32 }, /a tile/],
    [{ ...box, originX: 0.5, worldView: box }, /worldView/],
    [{ ...sprite, type: 'Star' }, /"Star".*addObstacles/],
    [{ ...sprite, type: 'Arc', radius: 30, startAngle: 0, endAngle: 180 }, /"Arc"/],
    [{ ...sprite, parentContainer: {} }, /Container/],
  ])('is refused: %j', (shape, message) => {
    expect(() => sim.addObstacle(shape)).toThrow(message);
    expect(() => sim.inShape(shape)).toThrow(TerrariumError);
    expect(sim.obstacles.size).toBe(0);
  });

  it('is refused by the queries for one kind of shape', () => {
    for (const shape of [ellipse, { ...box, angle: 10 }, { ...tiled, ellipse: true }])
      expect(() => sim.inRectangle(shape)).toThrow(/inShape/);
    expect(() => sim.inCircle({ ...sprite, type: 'Arc', radius: 30 })).toThrow(/inShape/);
    expect(() => sim.alongRay(triangle)).toThrow(/triangle/);
    expect(() => sim.isBlocked(triangle)).toThrow(/triangle/);
  });
});
