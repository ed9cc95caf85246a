import { describe, expect, it } from 'vitest';
import { expectRestoredInStep, listen } from '../features/support.js';
import { create, offset, secondsUntil, snapshot } from '../simulation/support.js';
import { diceFrom } from './maps.js';
import { box, seeds } from './support.js';

const STAIRS = { from: { x: 100, y: 500 }, to: { x: 700, y: 500 } };
const UPSTAIRS = { x: 600, y: 150 };
const MOVERS = { boids: {}, solid: { solid: true }, cells: { movement: 'cells' } };

/** Two floors side by side, with everyone on the left. */
function house(settings, scenario) {
  const guest = {
    count: 12,
    radius: 5,
    speed: 150,
    behaviour: 'idle',
    area: box(150, 100, 200, 200),
    ...settings,
  };
  const sim = create({
    obstacles: [box(390, 0, 20, 600)],
    portals: [STAIRS],
    ...scenario,
    species: { guest, ...scenario?.species },
  });
  return {
    sim,
    crossed: listen(sim, 'crossed'),
    arrived: listen(sim, 'arrived'),
    unreachable: listen(sim, 'unreachable'),
  };
}

const near = (sim, point, radius) => sim.inCircle({ ...point, radius }, 'guest').length;

describe('a path through portals', () => {
  it.each(seeds(6))('is as quick as brute force finds, and is cut when that is (seed %d)', (seed) => {
    const dice = diceFrom(`portals ${seed}`);
    const somewhere = () => ({ x: 5 + dice.below(790), y: 5 + dice.below(590) });
    const blocks = seeds(8).map(() =>
      box(dice.below(690), dice.below(380), 20 + dice.below(90), 20 + dice.below(200)),
    );
    const obstacles = [box(260, 0, 9, 600), box(530, 0, 9, 600), ...blocks];
    const portals = seeds(6).map(() => ({
      from: somewhere(),
      to: somewhere(),
      oneWay: dice.pick(true, false),
      seconds: dice.pick(0, 1, 3),
    }));
    const world = { obstacles, edges: seed % 3 ? 'bounce' : 'wrap' };
    const [sim, plain] = [create({ ...world, portals }), create(world)];
    const secondsOf = (from, path) =>
      path?.reduce((sum, corner, at) => {
        const last = path[at - 1] ?? from;
        if (last.portal) return sum + portals[last.portal - 1].seconds;
        const { x, y, distance } = offset(sim, last, corner);
        expect(sim.isBlocked({ x1: last.x, y1: last.y, x2: last.x + x, y2: last.y + y })).toBe(false);
        return sum + distance / 60;
      }, 0) ?? Infinity;
    /** Floyd and Warshall's way, over the walks of a world with no portals. */
    const quickest = (from, to) => {
      const points = [from, to, ...portals.flatMap((portal) => [portal.from, portal.to])];
      const times = points.map((a) => points.map((b) => secondsOf(a, plain.findPath(a, b))));
      portals.forEach(({ oneWay, seconds }, at) => {
        const [a, b] = [2 + 2 * at, 3 + 2 * at];
        times[a][b] = Math.min(times[a][b], seconds);
        if (!oneWay) times[b][a] = Math.min(times[b][a], seconds);
      });
      for (const via of points.keys())
        for (const row of times)
          row.forEach((time, b) => (row[b] = Math.min(time, row[via] + times[via][b])));
      return times[0][1];
    };

    for (let trial = 0; trial < 6; trial++) {
      const [from, to, shape] = [somewhere(), somewhere(), { ...somewhere(), radius: 130 }];
      const [ours, best] = [secondsOf(from, sim.findPath(from, to)), quickest(from, to)];
      expect(ours === best || Math.abs(ours - best) < 0.1, `${ours} and ${best}`).toBe(true);
      const cuts = sim.wouldCutOff(shape, from, to);
      const wall = plain.addObstacle(shape);
      expect(cuts).toBe(best < Infinity && quickest(from, to) === Infinity);
      plain.removeObstacle(wall);
    }
  });

  it('is only for the species that it names, and one way if it says so', () => {
    const { sim } = house(
      {},
      { portals: [{ ...STAIRS, oneWay: true, species: 'cat' }], species: { cat: { count: 0 } } },
    );
    const below = { x: 100, y: 100 };
    expect(sim.findPath(below, UPSTAIRS, { species: 'cat' })).toEqual([
      { ...STAIRS.from, portal: 1 },
      STAIRS.to,
      UPSTAIRS,
    ]);
    expect([
      sim.findPath(UPSTAIRS, below, { species: 'cat' }),
      sim.findPath(below, UPSTAIRS, { species: 'guest' }),
    ]).toEqual([null, null]);
  });
});

describe.each(Object.entries(MOVERS))('agents (%s)', (_, mover) => {
  it.each([undefined, 'wedge'])(
    'take the stairs to an order (formation %s), with no streak, and come back',
    (formation) => {
      const { sim, crossed, arrived, unreachable } = house(mover);
      const { Position, PreviousPosition } = sim.components;
      sim.on('crossed', ({ id }) =>
        expect(Math.abs(Position.x[id] - PreviousPosition.x[id])).toBeLessThan(10),
      );
      sim.send('guest', UPSTAIRS, { formation });
      sim.step(100);
      expectRestoredInStep(sim, {}, 80);
      secondsUntil(sim, 20, () => arrived.length === 12);
      expect([crossed.length, arrived.length, near(sim, UPSTAIRS, 110)]).toEqual([12, 12, 12]);
      sim.send('guest', [{ x: 300, y: 300 }, STAIRS.to], { formation });
      secondsUntil(sim, 30, () => arrived.length === 36);
      expect([crossed.length, arrived.length, unreachable.length, near(sim, STAIRS.to, 110)]).toEqual([
        36, 36, 0, 12,
      ]);
    },
  );

  it('chase a quarry from floor to floor', () => {
    const { sim, crossed } = house(mover, { species: { host: { count: 0 } } });
    const host = sim.spawn('host', { ...STAIRS.to, puppet: true });
    sim.send('guest', { agent: host });
    sim.step(480);
    expect(near(sim, STAIRS.to, 70)).toBe(12);
    sim.place(host, { x: 200, y: 300 });
    sim.step(480);
    expect([near(sim, { x: 200, y: 300 }, 70), crossed.length]).toEqual([12, 24]);
  });

  it.each(['idle', 'flock'])('go to a destination (%s), and wait out the portal', (behaviour) => {
    const { sim, crossed } = house(
      { ...mover, behaviour, destination: UPSTAIRS },
      { portals: [{ ...STAIRS, seconds: 1 }] },
    );
    sim.step(150);
    expectRestoredInStep(sim, {}, 60);
    sim.step(1200);
    expect([near(sim, UPSTAIRS, 150), crossed.length]).toEqual([12, 12]);
  });
});

describe('a portal', () => {
  it('is taken only where it is quicker, for as long as it says', () => {
    const trip = (seconds, obstacles = []) => {
      const { sim, crossed, arrived } = house({ count: 0 }, { obstacles, portals: [{ ...STAIRS, seconds }] });
      sim.send(sim.spawn('guest', { x: 50, y: 500 }), { x: 750, y: 500 });
      return [secondsUntil(sim, 20, () => arrived.length > 0), crossed.length];
    };
    const [atOnce, slow, tooSlow] = [trip(0), trip(2), trip(5)];
    expect([atOnce[1], slow[1], tooSlow[1], trip(5, [box(390, 50, 20, 550)])[1]]).toEqual([1, 1, 0, 1]);
    expect(slow[0] - atOnce[0]).toBeCloseTo(2, 0);
  });

  it('is passed over by those who would walk a long way round to it', () => {
    const pen = [box(60, 440, 80, 6), box(134, 440, 6, 160), box(60, 20, 6, 426), box(0, 20, 40, 6)];
    const { sim, crossed, arrived } = house({ count: 0 }, { obstacles: pen });
    sim.send(sim.spawn('guest', { x: 160, y: 500 }), STAIRS.to);
    expect([secondsUntil(sim, 20, () => arrived.length > 0) < 5, crossed.length]).toEqual([true, 0]);
  });

  it('lets a solid crowd through in a queue, each to a place where it fits, though they gather on its far end', () => {
    const { sim, crossed, arrived } = house(
      { count: 120, solid: true },
      { portals: [{ ...STAIRS, seconds: 0.25 }] },
    );
    let gap = Infinity;
    const { Position } = sim.components;
    const watch = () => {
      for (const one of snapshot(sim).filter(
        ({ id, x }) => x > 400 && !crossed.some((event) => event.id === id),
      ))
        gap = Math.min(
          gap,
          ...sim.kNearest(one.id, 1).map((id) => Math.hypot(Position.x[id] - one.x, Position.y[id] - one.y)),
        );
    };
    sim.addSystem({ name: 'watch', update: watch }, { after: 'crossing' });
    sim.send('guest', STAIRS.to);
    expect(secondsUntil(sim, 60, () => arrived.length === 120)).toBeLessThan(60);
    expect([crossed.length, gap > 9.99, gap < 20]).toEqual([120, true, true]);
  });

  it.each([
    [{ x: 420, y: 200 }, { within: 300 }],
    [{ shape: box(410, 100, 60, 60) }, {}],
  ])('is crossed before an order ends: %j %j', (goal, options) => {
    const { sim, crossed, arrived } = house({ count: 3, solid: true });
    sim.send('guest', goal, options);
    secondsUntil(sim, 20, () => arrived.length === 3);
    expect([crossed.length, arrived.map(({ x }) => x > 400)]).toEqual([3, [true, true, true]]);
  });

  it('takes nobody who is anchored', () => {
    const { sim, crossed } = house({ count: 0 });
    const id = sim.spawn('guest', STAIRS.from);
    sim.send(id, UPSTAIRS);
    const counts = [true, false].map((on) => (sim.setAnchored(id, on), sim.step(10), crossed.length));
    expect(counts).toEqual([0, 1]);
  });

  it('lets a formation form again beyond it', () => {
    const { sim, arrived } = house({ count: 6, solid: true });
    sim.send('guest', { x: 700, y: 100 }, { formation: 'line' });
    secondsUntil(sim, 20, () => arrived.length === 6);
    expect(snapshot(sim).map(({ y }) => Math.abs(y - 100) < 8)).toEqual(Array(6).fill(true));
  });

  it('is used as soon as it is added, and never once it is removed', () => {
    const { sim, crossed, arrived, unreachable } = house({ count: 1 }, { portals: [] });
    expect(sim.systems).toEqual(create({}).systems);
    sim.send('guest', UPSTAIRS);
    sim.step(10);
    const first = sim.addPortal(STAIRS);
    sim.step(60);
    const second = sim.addPortal({ from: { x: 50, y: 50 }, to: { x: 750, y: 50 }, seconds: 4 });
    expect([sim.removePortal(first), sim.removePortal(first), sim.scenario.portals.length]).toEqual([
      true,
      false,
      1,
    ]);
    expectRestoredInStep(sim, {}, 5);
    sim.step(900);
    expect([crossed.map(({ portal }) => portal), arrived.length, unreachable]).toEqual([[second], 1, []]);
  });

  it('leads as near as can be to a goal in a wall upstairs, and round a door that is shut', () => {
    const table = box(580, 130, 40, 40);
    const { sim, arrived, unreachable } = house({ count: 1 }, { obstacles: [box(390, 0, 20, 600), table] });
    sim.send('guest', UPSTAIRS);
    sim.step(600);
    expect([unreachable.length, near(sim, UPSTAIRS, 25)]).toEqual([1, 1]);
    sim.removeObstacle(1);
    sim.send('guest', { x: 380, y: 150 });
    sim.step(60);
    sim.addObstacle(box(390, 0, 20, 600));
    sim.step(600);
    expect([unreachable.length, arrived.length]).toEqual([1, 1]);
  });

  it('refuses bad values by name', () => {
    const { sim } = house();
    const hash = sim.hash();
    expect(() => sim.addPortal({ from: STAIRS.from })).toThrow(/portal.to is missing/);
    expect(() => sim.addPortal({ ...STAIRS, seconds: -1 })).toThrow(/portal.seconds/);
    expect(() => sim.addPortal({ ...STAIRS, species: 'gust' })).toThrow(/portal.species.*"guest"/);
    expect(() => house({}, { portals: [{ ...STAIRS, to: { x: 900, y: 0 } }] })).toThrow(
      /portals.0.to.*800 by 600/,
    );
    expect(sim.hash()).toBe(hash);
    while (sim.portals.size < 256) sim.addPortal(STAIRS);
    expect(() => sim.addPortal(STAIRS)).toThrow(/256 portals/);
  });
});
