import { describe, expect, it } from 'vitest';
import { mean, offset, secondsUntil, snapshot, STILL } from '../simulation/support.js';
import { camp, closest, farthest, finish, isStill, KINDS, wallWithGap } from './support.js';

const GOAL = { x: 600, y: 300 };
const [A, B] = [100, 500].map((y) => ({ x: 300, y }));
const MINE = { x: 500, y: 260, width: 80, height: 80 };
const gapTo = ({ x, y }, box) =>
  Math.hypot(Math.max(box.x - x, 0, x - box.x - box.width), Math.max(box.y - y, 0, y - box.y - box.height));
const names = (log) => log.map(({ name }) => name);

describe.each(KINDS)('%s', (_, kind) => {
  const slack = kind.movement ? 8 : 1.5;

  it('stop within a range, across water but not behind a wall', () => {
    const river = { x: 500, y: 0, width: 60, height: 600, terrain: 'water' };
    const [across, behind] = [[river], wallWithGap(100, 40, 540)].map((obstacles) => {
      const { sim, log } = camp({ ...kind, terrain: { water: 0 } }, { obstacles });
      sim.send('unit', GOAL, { within: 180 });
      finish(sim);
      expect(names(log)).toEqual(['arrived']);
      return log[0];
    });
    expect(Math.abs(Math.hypot(across.x - 600, across.y - 300) - 184)).toBeLessThan(slack + 1);
    expect(behind.x).toBeGreaterThan(550);
  });

  it('stand within a range of their quarry, and go on when it moves', () => {
    const { sim, log } = camp(kind, { species: { foe: { ...STILL, radius: 10 } } });
    const foe = sim.spawn('foe', { x: 400, y: 300, puppet: true });
    sim.send('unit', { agent: foe }, { within: 100 });
    for (const x of [400, 700]) {
      sim.place(foe, { x });
      sim.step(420);
      expect(Math.abs(farthest(sim, { x, y: 300 }) - 114)).toBeLessThan(slack + 1);
      expect(isStill(sim)).toBe(true);
    }
    expect(log).toEqual([]);
  });

  it('arrive against a building on their own side, or on one that is open', () => {
    const fence = [{ x: 480, y: 240, width: 20, height: 120 }];
    const [own, open] = [[], fence].map((more) => {
      const { sim, ids, log } = camp(kind, { obstacles: [MINE, ...more] });
      sim.place(ids[0], { x: 100, y: 290 });
      sim.send(ids, { shape: MINE });
      finish(sim);
      expect(names(log)).toEqual(['arrived']);
      expect(gapTo(log[0], MINE)).toBeLessThan(4 + slack);
      return log[0];
    });
    expect([own.x < 500, open.x > 500]).toEqual([true, true]);
  });

  it('arrive in a zone, and not at one that is walled off', () => {
    for (const [obstacles, name] of [
      [[], 'arrived'],
      [wallWithGap(300, 0), 'unreachable'],
    ]) {
      const { sim, log } = camp({ ...kind, count: 3 }, { obstacles });
      sim.send('unit', { shape: MINE });
      finish(sim);
      expect(names(log)).toEqual([name, name, name]);
      if (name === 'arrived') expect(Math.min(...log.map((stop) => gapTo(stop, MINE)))).toBe(0);
    }
  });

  it('stop on their own side of a building whose middle they are sent to', () => {
    const { sim, ids, log } = camp(kind, { obstacles: [MINE] });
    for (const from of [
      { x: 400, y: 300 },
      { x: 700, y: 300 },
      { x: 540, y: 160 },
      { x: 540, y: 440 },
    ]) {
      sim.place(ids[0], from);
      sim.send(ids, { x: 540, y: 300 });
      finish(sim);
      expect(offset(sim, log.at(-1), from).distance).toBeLessThan(125);
    }
  });

  it('that leave when they arrive are told so only at the exit', () => {
    const obstacles = [0, 316].map((y) => ({ x: 400, y, width: 400, height: 284 }));
    const { sim, log } = camp({ ...kind, count: 30, radius: 6 }, { obstacles });
    sim.on('arrived', ({ id }) => sim.remove(id));
    sim.send('unit', { x: 780, y: 300 });
    finish(sim);
    expect(log).toHaveLength(30);
    expect(Math.min(...log.map(({ x }) => x))).toBeGreaterThan(720);
  });

  it.each([undefined, 'grid'])(
    'go on through a gate that was shut for a moment (formation: %s)',
    (formation) => {
      const { sim, log } = camp({ ...kind, count: 9 }, { obstacles: wallWithGap(260, 80) });
      sim.send('unit', GOAL, { formation });
      sim.step(120);
      const gate = sim.addObstacle({ x: 400, y: 260, width: 20, height: 80 });
      sim.step(60);
      sim.removeObstacle(gate);
      finish(sim);
      expect(names(log)).toEqual(Array(9).fill('arrived'));
      expect(farthest(sim, GOAL)).toBeLessThan(50);
    },
  );

  it('in a formation that a wall divides, each get their own answer', () => {
    const { sim, log } = camp({ ...kind, count: 0 }, { obstacles: wallWithGap(300, 0) });
    for (const x of [370, 450]) for (const y of [220, 240, 260]) sim.spawn('unit', { x, y });
    sim.send('unit', GOAL, { formation: 'grid' });
    finish(sim);
    expect(log.map(({ name, x }) => `${name} ${x > 550}`).sort()).toEqual(
      ['arrived true', 'unreachable false'].flatMap((end) => [end, end, end]),
    );
  });

  it.each(['a point', 'an agent'])('in a formation keep up with %s through a door', (what) => {
    const species = { king: { ...STILL, radius: 6, solid: kind.solid } };
    const { sim, log } = camp({ ...kind, count: 9, speed: 80 }, { obstacles: wallWithGap(288, 32), species });
    const king = sim.spawn('king', { x: 250, y: 304, puppet: true });
    if (what === 'an agent') sim.send('unit', { agent: king }, { formation: 'grid' });
    else sim.remove(king);
    for (let x = 250; x < 730; x += 2 / 3) {
      if (what === 'an agent') sim.place(king, { x });
      else sim.send('unit', { x, y: 304 }, { formation: 'grid' });
      sim.step();
    }
    expect(mean(snapshot(sim, 'unit').map(({ x }) => x))).toBeGreaterThan(690);
    sim.step(300);
    expect(farthest(sim, { x: 730, y: 304 })).toBeLessThan(50);
    expect(isStill(sim)).toBe(true);
    if (what === 'a point') return;
    expect([log, closest(sim, snapshot(sim)) > 6]).toEqual([[], true]);
    sim.remove(king);
    sim.step(2);
    expect(names(log)).toEqual(Array(9).fill('unreachable'));
  });

  it('face the heading that they are spawned or placed with', () => {
    const { sim } = camp({ ...kind, count: 0 });
    const id = sim.spawn('unit', { ...GOAL, heading: { x: 0, y: -3 } });
    sim.step(10);
    expect(sim.agent(id).headingY).toBeCloseTo(-1, 4);
    sim.place(id, { heading: { x: -1, y: 0 } });
    sim.step(10);
    expect(sim.agent(id).headingX).toBeCloseTo(-1, 4);
    expect(() => sim.place(id, { heading: { x: 0, y: 0 } })).toThrow(/heading: .* is no direction/);
  });
});

it('an interrupt comes first, on however many frames it is given, and then the patrol goes on', () => {
  const { sim, ids, log } = camp({ speed: 300 });
  sim.send(ids, [A, B], { loop: true });
  secondsUntil(sim, 10, () => log.length === 1);
  for (let frame = 0; frame < 20; frame++) (sim.send(ids, GOAL, { interrupt: true, within: 1 }), sim.step());
  expect(sim.ordersOf(ids[0], { details: true })).toEqual([
    { to: GOAL, options: { loop: false, within: 1 } },
    { to: B, options: { loop: true } },
    { to: A, options: { loop: true } },
  ]);
  secondsUntil(sim, 30, () => log.length === 6);
  expect(log.map((stop) => [A, B, GOAL].findIndex((p) => offset(sim, stop, p).distance < 8))).toEqual([
    0, 2, 1, 0, 1, 0,
  ]);
});

it('attackers go round their own front rank to a free side', () => {
  const species = { ogre: { ...STILL, radius: 24, solid: true } };
  const { sim } = camp({ count: 12, radius: 6, solid: true }, { species });
  sim.send('unit', { agent: sim.spawn('ogre', { ...GOAL, puppet: true }) }, { within: 3 });
  sim.step(1200);
  expect(farthest(sim, GOAL)).toBeLessThan(34);
});

it('workers each touch the mine, though others stand at the near side', () => {
  const { sim, log } = camp({ count: 16, radius: 7, solid: true }, { obstacles: [MINE] });
  sim.send('unit', { shape: MINE });
  expect(finish(sim)).toBeLessThan(20);
  expect(log.filter((stop) => stop.name === 'arrived' && gapTo(stop, MINE) < 9)).toHaveLength(16);
});

it.each([undefined, 'grid'])('an order into a heavy crowd ends at its rim (formation: %s)', (formation) => {
  const crowd = {
    count: 40,
    radius: 7,
    solid: true,
    behaviour: 'idle',
    mass: 30,
    area: { ...GOAL, radius: 50 },
  };
  const { sim, log } = camp({ count: 4, radius: 7, solid: true }, { species: { crowd } });
  sim.send('unit', GOAL, { formation });
  expect(finish(sim)).toBeLessThan(30);
  expect(names(log)).toEqual(Array(4).fill('arrived'));
  expect(farthest(sim, GOAL)).toBeLessThan(90);
});

it('chasers that are cut off come to rest by a rock, and say that they are blocked', () => {
  const obstacles = [
    { x: 400, y: 0, width: 80, height: 600, terrain: 'water' },
    { x: 383, y: 257, width: 32, height: 32 },
  ];
  const unit = { count: 40, radius: 8, solid: true, terrain: { water: 0 } };
  const { sim } = camp(unit, { obstacles, species: { player: STILL } });
  const blocked = new Set();
  sim.on('blocked', ({ id }) => blocked.add(id));
  sim.send('unit', { agent: sim.spawn('player', { x: 700, y: 300, puppet: true }) });
  sim.step(2400);
  expect(Math.max(...sim.agents('unit').map((id) => Math.abs(sim.agent(id).actualVx)))).toBeLessThan(1);
  expect(blocked.size).toBe(40);
});

it('chasers that start on one spot set off', () => {
  const { sim } = camp({ count: 0 }, { species: { player: STILL } });
  for (let i = 0; i < 12; i++) sim.spawn('unit', { ...A, vx: 0, vy: 0 });
  sim.send('unit', { agent: sim.spawn('player', { ...GOAL, puppet: true }) });
  sim.step(720);
  expect(farthest(sim, GOAL)).toBeLessThan(50);
});

it.each([144, 155.5, 158])(
  'a body that is built over at x = %d goes to where it fits, on its side of the wall',
  (x) => {
    const { sim, log } = camp(
      { count: 0, radius: 10, solid: true },
      { obstacles: [{ x: 170, y: 0, width: 2, height: 600 }] },
    );
    const id = sim.spawn('unit', { x, y: 160, vx: 0, vy: 0 });
    sim.step(2);
    sim.addObstacle({ x: 92, y: 128, width: 64, height: 64 });
    sim.step(2);
    const { x: nowX, y } = sim.agent(id);
    expect([nowX < 170, sim.isBlocked({ x: nowX, y, radius: 9 })]).toEqual([true, false]);
    sim.send(id, { x: 30, y: 30 });
    finish(sim);
    expect(names(log)).toEqual(['arrived']);
  },
);

it('wouldCutOff refuses more starts than there can be agents', () => {
  const { sim } = camp();
  expect(() => sim.wouldCutOff(MINE, new Int32Array(4_000_001), GOAL)).toThrow(/from: .* limit is 4000000/);
});
