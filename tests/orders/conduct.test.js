import { defineBehaviour } from 'phaser-terrarium/core';
import { describe, expect, it } from 'vitest';
import { mean, offset, secondsUntil, snapshot, STILL } from '../simulation/support.js';
import { camp, closest, farthest, isStill, KINDS, wallWithGap } from './support.js';

const GOAL = { x: 600, y: 300 };
const FREE = KINDS.filter(([, kind]) => !kind.solid);
const using = (behaviour, params) => ({ behaviour, params: { [behaviour]: params } });

/** Pixels that units cover in some ticks, on average, by their positions and by their velocities. */
function walked(sim, ticks) {
  let [moved, claimed] = [0, 0];
  for (let tick = 0, before = snapshot(sim, 'unit'); tick < ticks; tick++) {
    sim.step();
    const now = snapshot(sim, 'unit');
    moved += mean(now.map((agent, i) => offset(sim, before[i], agent).distance));
    claimed += mean(now.map(({ vx, vy }) => Math.hypot(vx, vy))) / sim.tickRate;
    before = now;
  }
  return { moved, claimed };
}

describe.each(FREE)('%s', (_, kind) => {
  const errand = defineBehaviour({ name: 'errand', update: (agent) => void agent.goTo(GOAL.x, GOAL.y) });

  it.each([
    ['arrive', using('arrive', { target: GOAL })],
    ['followPath', using('followPath', { points: [{ x: 300, y: 300 }, GOAL] })],
    ['followLeader', using('followLeader', { target: ['chief', 'aide'] })],
    ['a destination', { destination: GOAL }],
    ['goTo', { behaviour: 'errand' }],
  ])('come to rest as a crowd, with %s', (_, unit) => {
    const species = { chief: STILL, aide: STILL };
    const { sim } = camp({ ...kind, count: 40, ...unit }, { species }, { behaviours: [errand] });
    sim.spawn('aide', { ...GOAL, puppet: true });
    sim.step(1200);
    expect(isStill(sim)).toBe(true);
    expect(farthest(sim, GOAL)).toBeLessThan(120);
    expect(closest(sim)).toBeGreaterThan(6);
  });

  it('set off again when their target moves, or the crowd thins', () => {
    const unit = { ...kind, count: 60, ...using('arrive', { target: 'chief' }) };
    const { sim } = camp(unit, { species: { chief: STILL } });
    const chief = sim.spawn('chief', { x: 300, y: 300, puppet: true });
    sim.step(600);
    sim.place(chief, GOAL);
    sim.step(900);
    expect(farthest(sim, GOAL)).toBeLessThan(120);
    for (const id of sim.kNearest(GOAL, 59, { species: 'unit' })) sim.remove(id);
    sim.step(360);
    expect(farthest(sim, GOAL)).toBeLessThan(8);
  });

  it("follow a route in a user's behaviour", () => {
    const { sim } = camp(
      { ...kind, behaviour: 'errand' },
      { obstacles: wallWithGap(40, 24) },
      { behaviours: [errand] },
    );
    expect(secondsUntil(sim, 20, () => farthest(sim, GOAL) < 8)).toBeLessThan(20);
  });

  it.each([
    ['a threat', { fears: ['mark'] }],
    ['prey', { hunts: ['mark'], blends: { both: { stop: 1, hunt: 1 } } }],
    ['a blend', { blends: { both: { stop: 1, arrive: 1 } }, params: { arrive: { target: GOAL } } }],
    ['an order', { sent: true }],
  ])('stop at once for a top speed of 0, in spite of %s', (_, { sent, ...unit }) => {
    let stopped = false;
    const stop = defineBehaviour({ name: 'stop', update: (agent) => void (stopped && agent.setTopSpeed(0)) });
    const settings = {
      ...kind,
      speed: 20,
      sight: 500,
      behaviour: 'both',
      blends: { both: { stop: 1 } },
      ...unit,
    };
    const { sim, ids } = camp(settings, { species: { mark: STILL } }, { behaviours: [stop] });
    sim.spawn('mark', { x: 300, y: 300, puppet: true });
    if (sent) sim.send(ids, GOAL);
    const update = () => sim.each('unit', (agent) => stopped && agent.setTopSpeed(0));
    if (sent) sim.addSystem({ name: 'stun', update }, { before: 'steering' });
    sim.step(37);
    stopped = true;
    expect(walked(sim, 60)).toEqual({ moved: 0, claimed: 0 });
    stopped = false;
    const { moved, claimed } = walked(sim, 60);
    expect(moved).toBeGreaterThan(10);
    expect(claimed).toBeCloseTo(moved, 0);
  });

  it.each(['flock', 'wander', 'vary', 'seekGoal', 'hunt', 'flee'])(
    'go as much faster as their speed trait says, in %s',
    (behaviour) => {
      const [still, plain, double] = [0, 1, 2].map((speed) => {
        const unit = {
          ...kind,
          count: 10,
          behaviour,
          separation: 0,
          cohesion: 0,
          alignment: 0,
          hunts: ['mark'],
          params: { flee: { target: 'mark' } },
        };
        const { sim, ids } = camp(unit, {
          width: 4000,
          height: 4000,
          edges: 'wrap',
          species: { mark: STILL },
        });
        sim.spawn('mark', { x: behaviour === 'flee' ? 100 : 2000, y: 300, puppet: true });
        for (const id of ids) sim.setTraits(id, { speed });
        sim.step(120);
        return walked(sim, 120);
      });
      expect(still).toEqual({ moved: 0, claimed: 0 });
      expect(Math.abs(double.moved / plain.moved - 2)).toBeLessThan(0.25);
      expect(double.claimed / double.moved).toBeCloseTo(1, 1);
    },
  );

  it('are moved from idling by a fright or a push, and then stand again', () => {
    const { sim, ids } = camp({ ...kind, fears: ['fox'] }, { species: { fox: STILL } });
    sim.place(ids[0], GOAL);
    sim.spawn('fox', { x: 590, y: 300, puppet: true });
    sim.step(180);
    expect(sim.agent(ids[0]).x).toBeGreaterThan(620);
    expect(isStill(sim)).toBe(true);
    sim.addSystem(
      { name: 'wind', update: () => sim.each('unit', (a) => a.push(0, 1)) },
      { before: 'moving' },
    );
    sim.step(60);
    expect(sim.agent(ids[0]).y).toBeGreaterThan(320);
  });

  it('turn on the spot to face a point', () => {
    const { sim, ids } = camp({ ...kind, turnRate: 90 });
    const agent = sim.agent(ids[0]);
    sim.step();
    const [x, y] = [agent.x - 50 * agent.headingY, agent.y + 50 * agent.headingX];
    const seconds = secondsUntil(sim, 2, () => agent.face(x, y));
    expect(seconds).toBeCloseTo(kind.movement ? 0 : 1, 1);
    sim.step();
    expect(agent.headingX).toBeCloseTo((x - agent.x) / 50, 4);
    expect(() => agent.face(NaN, 0)).toThrow(/agent.face: expected two finite/);
  });

  it('keep within a concave polygon', () => {
    const points = [20, 180, 500, 180, 500, 20, 780, 20, 780, 420, 20, 420].flatMap((x, i, all) =>
      i % 2 ? [] : [{ x, y: all[i + 1] }],
    );
    const blends = { potter: { wander: 1, keepWithin: 1 } };
    const { sim } = camp({
      ...kind,
      count: 20,
      behaviour: 'potter',
      blends,
      params: { keepWithin: { area: { points } } },
    });
    let outside = 0;
    for (let sample = 0; sample < 100; sample++) {
      sim.step(20);
      outside += snapshot(sim).filter(({ x, y }) => y > 425 || (x < 495 && y < 175)).length;
    }
    expect(outside).toBe(0);
    expect(Math.max(...snapshot(sim).map(({ x }) => x))).toBeGreaterThan(500);
  });

  describe('by a pond', () => {
    const obstacles = [{ x: 300, y: 200, width: 200, height: 200, terrain: 'water' }];
    const inPond = ({ x, y }) => x >= 300 && x <= 500 && y >= 200 && y <= 400;
    const duck = { ...kind, area: null, terrain: { ground: 0 } };

    it('keep to their own ground as they wander', () => {
      const hen = { ...kind, count: 30, terrain: { water: 0 } };
      const { sim } = camp({ ...duck, count: 10, behaviour: 'wander' }, { obstacles, species: { hen } });
      for (let sample = 0; sample < 100; sample++) {
        sim.step(10);
        expect(snapshot(sim, 'unit').every(inPond)).toBe(true);
        expect(snapshot(sim, 'hen').some(inPond)).toBe(false);
      }
      expect(walked(sim, 60).moved).toBeGreaterThan(30);
    });

    it.each(['hunt', 'packHunt'])('fear a fox on the bank, which does not %s them', (behaviour) => {
      const fox = { ...STILL, behaviour, hunts: ['unit'], terrain: { water: 0 } };
      const { sim, ids } = camp(duck, { obstacles, species: { fox } });
      sim.place(ids[0], { x: 315, y: 300 });
      const hunter = sim.agent(sim.spawn('fox', { x: 292, y: 300 }));
      sim.step(90);
      expect(sim.agent(ids[0]).x).toBeGreaterThan(328);
      expect(hunter.target).toBe(0);
    });
  });
});

it('agents with no separation that overlap still go where they are bound', () => {
  const area = { x: 100, y: 500, width: 1, height: 1 };
  const unit = { count: 10, separation: 0, area, destination: GOAL };
  const { sim } = camp(unit, { obstacles: wallWithGap(60, 12) });
  expect(secondsUntil(sim, 30, () => farthest(sim, GOAL) < 20)).toBeLessThan(17);
});

it('a flock whose minSpeed is 0 alights at its destination', () => {
  const { sim } = camp({ count: 40, behaviour: 'flock', minSpeed: 0, destination: GOAL });
  sim.step(1500);
  expect(isStill(sim)).toBe(true);
  expect(farthest(sim, GOAL)).toBeLessThan(120);
});

describe.each([
  { speed: 200, turnRate: 60 },
  { speed: 100, minSpeed: 100, turnRate: 90 },
  { speed: 150, acceleration: 50 },
])('a wide turner with %o', (boat) => {
  const mark = { x: 1500, y: 1500 };

  it.each([
    using('seek', { target: mark }),
    using('pursue', { target: 'buoy' }),
    using('arrive', { target: mark }),
    using('followPath', { points: [{ x: 1540, y: 1540 }, { x: 1500, y: 1540 }, mark] }),
    { behaviour: 'hunt', hunts: ['buoy'] },
  ])('gets there in $behaviour', (unit) => {
    for (const [x, y] of [
      [1500, 1470],
      [1540, 1440],
      [1300, 1600],
    ]) {
      const { sim, ids } = camp(
        { ...boat, ...unit },
        { width: 3000, height: 3000, species: { buoy: STILL } },
      );
      sim.spawn('buoy', { ...mark, puppet: true });
      sim.place(ids[0], { x, y, vx: boat.speed, vy: 0 });
      expect(secondsUntil(sim, 60, () => farthest(sim, mark) < 6.5)).toBeLessThan(60);
    }
  });
});
