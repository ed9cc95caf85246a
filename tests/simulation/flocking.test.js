import { describe, expect, it } from 'vitest';
import { create, mean, neighbourLists, offset, share, snapshot } from './support.js';

function order(sim) {
  const { sight, radius } = sim.species[0];
  const agents = snapshot(sim);
  const lists = neighbourLists(sim, agents, sight);
  const cosine = (a, b) =>
    (a.vx * b.vx + a.vy * b.vy + a.vz * b.vz) / Math.hypot(a.vx, a.vy, a.vz) / Math.hypot(b.vx, b.vy, b.vz);
  return {
    alignment: mean(
      agents.flatMap((one, i) =>
        lists[i].length > 0 ? mean(lists[i].map((other) => cosine(one, other))) : [],
      ),
    ),
    overlap: share(agents, (one, i) =>
      lists[i].some((other) => offset(sim, one, other).distance < 2 * radius),
    ),
    company: mean(lists.map((list) => list.length)),
  };
}

describe('Boids', () => {
  it.each([
    ['wrap', 0, 1],
    ['bounce', 0, 1],
    ['bounce', 0, 2],
    ['wrap', 60, 1],
  ])('form a real flock within 20 seconds (%s, depth %i, seed %i)', (edges, depth, seed) => {
    const sim = create({ seed, edges, depth, species: { bird: { count: 1000, behaviour: 'flock' } } });
    const start = order(sim);
    expect(Math.abs(start.alignment)).toBeLessThan(0.1);
    sim.step(20 * 60);
    const end = order(sim);
    expect(end.alignment).toBeGreaterThan(0.9);
    expect(end.overlap).toBeLessThan(0.05);
    expect(end.company).toBeGreaterThan(2 * start.company);
  });

  it.each([
    ['the system', {}, (sim) => sim.disableSystem('steering')],
    ['the weights', { cohesion: 0, alignment: 0, separation: 0 }, () => {}],
  ])('stay disordered with steering off by %s', (_, weights, prepare) => {
    const sim = create({ edges: 'wrap', species: { bird: { count: 1000, behaviour: 'flock', ...weights } } });
    prepare(sim);
    sim.step(20 * 60);
    expect(Math.abs(order(sim).alignment)).toBeLessThan(0.1);
  });

  it.each(['flock', undefined])('do not jitter (behaviour %s)', (behaviour) => {
    const sim = create({ species: { bird: { count: 600, behaviour } } });
    sim.step(600);
    const frames = Array.from({ length: 120 }, () => (sim.step(), snapshot(sim)));
    const turns = frames
      .slice(1)
      .map((now, t) => now.map(({ hx, hy }, i) => Math.asin(frames[t][i].hx * hy - frames[t][i].hy * hx)));
    // Jitter is a turn of over a degree that is undone on the very next tick.
    const degree = Math.PI / 180;
    const flips = turns
      .slice(1)
      .flatMap((now, t) =>
        now.map(
          (turn, i) => turn * turns[t][i] < 0 && Math.min(Math.abs(turn), Math.abs(turns[t][i])) > degree,
        ),
      );
    expect(share(flips, Boolean)).toBeLessThan(0.005);
  });

  it.each([0, 80])(
    'keep to their speed and turn limits on every tick, at walls and obstacles too (depth %i)',
    (depth) => {
      const sim = create({
        width: 400,
        height: 300,
        depth,
        obstacles: [
          { x: 200, y: 150, radius: 40 },
          { x: 50, y: 50, width: 80, height: 1 },
        ],
        species: {
          prey: { count: 200, speed: 70, minSpeed: 30, turnRate: 240 },
          hunter: {
            count: 4,
            hunts: ['prey'],
            speed: 50,
            minSpeed: 20,
            chaseSpeed: 95,
            turnRate: 180,
            behaviour: 'hunt',
          },
        },
      });
      sim.disableSystem('consumption');
      const limits = { prey: [30, 70, 4], hunter: [20, 95, 3] };
      const worst = { prey: [Infinity, 0, 0], hunter: [Infinity, 0, 0] };
      for (let tick = 0; tick < 900; tick++) {
        const before = { prey: snapshot(sim, 'prey'), hunter: snapshot(sim, 'hunter') };
        sim.step();
        for (const name in limits) {
          snapshot(sim, name).forEach(({ vx, vy, vz }, i) => {
            const old = before[name][i];
            const speed = Math.hypot(vx, vy, vz);
            const cosine =
              (vx * old.vx + vy * old.vy + vz * old.vz) / speed / Math.hypot(old.vx, old.vy, old.vz);
            const [slowest, fastest, sharpest] = worst[name];
            worst[name] = [
              Math.min(slowest, speed),
              Math.max(fastest, speed),
              Math.max(sharpest, (Math.acos(Math.min(cosine, 1)) * 180) / Math.PI),
            ];
          });
        }
      }
      // Each limit is reached, and none is passed.
      for (const name in limits) {
        const past = limits[name].map((limit, i) =>
          i === 0 ? limit - worst[name][i] : worst[name][i] - limit,
        );
        expect(Math.max(...past)).toBeLessThan(0.005);
        expect(Math.min(...past)).toBeGreaterThan(-2);
      }
    },
  );

  it.each(['simd', 'js'])('part from the same spot and stay finite (%s)', (kernel) => {
    const sim = create({ species: { bird: { count: 0, behaviour: 'flock' } } }, { kernel });
    for (let i = 0; i < 60; i++) sim.spawn('bird', { x: 400, y: 300, vx: 30, vy: 0 });
    sim.step(240);
    const agents = snapshot(sim);
    expect(agents.flatMap(Object.values).every(Number.isFinite)).toBe(true);
    expect(neighbourLists(sim, agents, 2).flat()).toEqual([]);
  });

  it('bounce off a wall even with avoidance off, and wrap where edges wrap', () => {
    const run = (edges) => {
      const sim = create({ edges, species: { bird: { count: 0, behaviour: 'flock', avoidance: 0 } } });
      sim.spawn('bird', { x: 790, y: 300, vx: 60, vy: 0 });
      sim.step(120);
      return snapshot(sim)[0];
    };
    expect(run('wrap').x).toBeCloseTo(110, 1);
    expect(run('bounce').x).toBeLessThan(790);
  });

  it('keep to their band of heights, and use all of it', () => {
    const sim = create({
      depth: 200,
      species: { bird: { count: 200, heights: [50, 120] }, deer: { count: 50, heights: [0, 0] } },
    });
    const heights = Array.from(
      { length: 60 },
      () => (sim.step(10), snapshot(sim, 'bird').map(({ z }) => z)),
    ).flat();
    expect([Math.min(...heights) >= 50, Math.max(...heights) <= 120]).toEqual([true, true]);
    expect(Math.max(...heights) - Math.min(...heights)).toBeGreaterThan(50);
    expect(snapshot(sim, 'deer').every(({ z }) => z === 0)).toBe(true);
  });
});
