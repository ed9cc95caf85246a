import { describe, expect, it } from 'vitest';
import { create, mean, neighbourLists, offset, secondsUntil, share, snapshot, STILL } from './support.js';

const GOAL = { x: 600, y: 300 };

/** One agent in one behaviour, and a puppet that the test moves in a straight line. */
function solo(behaviour, params, { at = { x: 100, y: 300 }, mark, species, ...world } = {}) {
  const sim = create({
    ...world,
    species: { a: { count: 0, behaviour, params: { [behaviour]: params }, ...species }, mark: STILL },
  });
  const agent = sim.agent(sim.spawn('a', at));
  const puppet = mark && sim.agent(sim.spawn('mark', { ...mark, puppet: true }));
  if (puppet)
    sim.on('ticked', () =>
      sim.place(puppet.id, { x: puppet.x + puppet.vx / 60, y: puppet.y + puppet.vy / 60 }),
    );
  return { sim, agent, puppet, gap: (to = puppet) => offset(sim, agent, to).distance };
}

describe.each(['boids', 'cells'])('behaviours of %s', (movement) => {
  const species = { movement };
  const slack = movement === 'cells' ? 8 : 0.5;

  it('seek reaches its point at about full speed', () => {
    const { sim, gap } = solo('seek', { target: GOAL }, { species });
    expect(secondsUntil(sim, 20, () => gap(GOAL) < 8)).toBeLessThan((1.2 * 500) / 60);
  });

  it('flee turns round and gets away', () => {
    const { sim, gap } = solo(
      'flee',
      { target: 'mark', range: 100 },
      { species, at: { x: 380, y: 300, vx: 60, vy: 0 }, mark: { x: 420, y: 300 } },
    );
    expect(secondsUntil(sim, 20, () => gap() > 100)).toBeLessThan(2.5);
  });

  it('arrive stops without overshoot', () => {
    const { sim, agent, gap } = solo('arrive', { target: GOAL }, { species });
    let furthest = 0;
    secondsUntil(sim, 20, () => void (furthest = Math.max(furthest, agent.x)));
    expect(furthest).toBeLessThan(GOAL.x + slack / 2);
    expect(gap(GOAL)).toBeLessThan(slack);
    expect(agent.speed).toBe(0);
  });

  it('pursue catches sooner than seek', () => {
    const [pursuing, seeking] = ['pursue', 'seek'].map((behaviour) => {
      const { sim, gap } = solo(
        behaviour,
        { target: 'mark' },
        {
          species,
          width: 2000,
          height: 2000,
          at: { x: 100, y: 300, vx: 60, vy: 0 },
          mark: { x: 300, y: 300, vx: 0, vy: 45 },
        },
      );
      return secondsUntil(sim, 30, () => gap() < 10);
    });
    expect(pursuing).toBeLessThan(0.85 * seeking);
  });

  it('followPath visits its points in order and stops at the last', () => {
    const points = [
      { x: 300, y: 100 },
      { x: 500, y: 500 },
      { x: 200, y: 400 },
    ];
    const { sim, gap } = solo('followPath', { points }, { species });
    for (const point of points) expect(secondsUntil(sim, 11, () => gap(point) <= 16)).toBeLessThan(11);
    sim.step(300);
    expect(gap(points[2])).toBeLessThan(slack);
  });

  it.each([
    { x: 400, y: 300, radius: 120 },
    { x: 250, y: 200, width: 300, height: 200 },
  ])('keepWithin holds wanderers in %o', (area) => {
    const inside = ({ x, y }) =>
      area.radius
        ? Math.hypot(x - 400, y - 300) < 120 + slack
        : Math.abs(x - 400) < 150 + slack && Math.abs(y - 300) < 100 + slack;
    const run = (keepWithin) => {
      const sim = create({
        species: {
          a: {
            count: 20,
            movement,
            behaviour: 'roam',
            blends: { roam: { wander: 1, keepWithin } },
            params: { keepWithin: { area } },
          },
        },
      });
      sim.step(600);
      return share(Array.from({ length: 100 }, () => (sim.step(10), snapshot(sim))).flat(), inside);
    };
    expect(run(1)).toBe(1);
    expect(run(0)).toBeLessThan(0.5);
  });

  it('followLeader keeps a group close behind the leader', () => {
    const { sim, puppet } = solo(
      'followLeader',
      { target: 'mark' },
      { species, width: 2000, mark: { x: 200, y: 300, vx: 30, vy: 0 } },
    );
    for (let i = 0; i < 9; i++) sim.spawn('a', { x: 100 + 30 * i, y: 200 });
    sim.step(1200);
    const ways = snapshot(sim, 'a').map((one) => offset(sim, puppet, one));
    expect(Math.max(...ways.map(({ x }) => x))).toBeLessThan(0);
    expect(Math.max(...ways.map(({ distance }) => distance))).toBeLessThan(90);
  });

  it('hide puts an obstacle between itself and the watcher, and stays there', () => {
    const { sim, agent } = solo(
      'hide',
      { target: 'mark' },
      {
        species,
        obstacles: [{ x: 400, y: 300, radius: 40 }],
        at: { x: 380, y: 200 },
        mark: { x: 150, y: 300 },
      },
    );
    sim.step(480);
    const way = offset(sim, { x: 150, y: 300 }, agent);
    expect(agent.x).toBeGreaterThan(400);
    expect(Math.abs((250 * way.y) / way.distance)).toBeLessThan(40);
    expect(agent.speed).toBe(0);
  });
});

describe('behaviours', () => {
  it('evade keeps further from a passing threat than flee', () => {
    const [evading, fleeing] = ['evade', 'flee'].map((behaviour) => {
      const { sim, gap } = solo(
        behaviour,
        { target: 'mark' },
        { width: 3000, at: { x: 400, y: 310, vx: 30, vy: 0 }, mark: { x: 100, y: 300, vx: 150, vy: 0 } },
      );
      let least = Infinity;
      secondsUntil(sim, 6, () => void (least = Math.min(least, gap())));
      return least;
    });
    expect(evading).toBeGreaterThan(1.3 * fleeing);
  });

  it('wander curves smoothly both ways', () => {
    const { sim, agent } = solo('wander', {}, { edges: 'wrap' });
    const turns = Array.from({ length: 3600 }, () => {
      const { headingX, headingY } = agent;
      sim.step();
      return headingX * agent.headingY - headingY * agent.headingX;
    });
    for (const sign of [1, -1]) expect(share(turns, (turn) => sign * turn > 0.005)).toBeGreaterThan(0.2);
    expect(Math.max(...turns.slice(1).map((turn, i) => Math.abs(turn - turns[i])))).toBeLessThan(0.01);
  });

  it.each(['seek', 'pursue', 'arrive'])('a crowd that would %s one target keeps its spacing', (behaviour) => {
    const sim = create({
      species: { a: { count: 600, behaviour, params: { [behaviour]: { target: 'hero' } } }, hero: STILL },
    });
    sim.spawn('hero', { x: 400, y: 300, puppet: true });
    sim.step(1200);
    const agents = snapshot(sim, 'a');
    expect(mean(agents.map(({ x, y }) => Math.hypot(x - 400, y - 300)))).toBeLessThan(110);
    expect(share(neighbourLists(sim, agents, 5), (list) => list.length > 0)).toBeLessThan(0.05);
  });

  it('a pack shares one target and catches prey that as many lone hunters mostly miss', () => {
    const caught = (behaviour) =>
      share([...Array(20).keys()], (seed) => {
        const deer = {
          count: 1,
          speed: 35,
          fleeSpeed: 130,
          sight: 70,
          radius: 4,
          behaviour: 'wander',
          area: { x: 1000, y: 1000, width: 1, height: 1 },
        };
        const wolf = {
          count: 5,
          hunts: ['deer'],
          speed: 70,
          chaseSpeed: 80,
          sight: 300,
          behaviour,
          area: { x: 750, y: 950, width: 60, height: 100 },
        };
        const sim = create({ seed, width: 6000, height: 6000, edges: 'wrap', species: { deer, wolf } });
        return secondsUntil(sim, 30, () => sim.count('deer') === 0) < Infinity;
      });
    expect(caught('hunt')).toBeLessThan(0.25);
    expect(caught('packHunt')).toBeGreaterThan(0.75);

    const sim = create({
      species: {
        deer: { count: 40 },
        wolf: {
          count: 5,
          hunts: ['deer'],
          sight: 300,
          behaviour: 'packHunt',
          area: { x: 0, y: 0, width: 60, height: 60 },
        },
      },
    });
    sim.step(10);
    expect(new Set(sim.agents('wolf').map((id) => sim.agent(id).target)).size).toBe(1);
    expect(sim.agents('deer')).toContain(sim.agent(sim.agents('wolf')[0]).target);
  });

  it.each(['boids', 'cells'])('an impulse knocks %s back, fades, and stops at a wall', (movement) => {
    const run = (obstacles) => {
      const { sim, agent } = solo('flock', {}, { obstacles, species: { movement, speed: 0 } });
      sim.impulse(agent.id, { x: 600, y: 0 });
      sim.step(240);
      const { x } = agent;
      sim.step(60);
      expect(agent.x).toBe(x);
      return x;
    };
    expect(run([])).toBeGreaterThan(160);
    expect(run([{ x: 130, y: 0, width: 1, height: 600 }])).toBeLessThan(130);
  });
});
