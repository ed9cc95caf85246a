import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { create, motions, offset, snapshot } from './support.js';

const worlds = fc.record({
  seed: fc.nat(),
  width: fc.constantFrom(37, 200, 641.5, 1e5),
  height: fc.constantFrom(23, 150, 480, 1e5),
  depth: fc.constantFrom(0, 0, 60),
  edges: fc.constantFrom('wrap', 'bounce'),
  sight: fc.constantFrom(3, 20, 90, 400),
  fieldOfView: fc.constantFrom(360, 360, 270, 90),
  count: fc.constantFrom(1, 5, 120, 250),
  threats: fc.constantFrom(1, 14, 30),
  kernel: fc.constantFrom('simd', 'js'),
  search: fc.constantFrom('grid', 'grid', 'grid', 'exhaustive', 'pd', 'epd'),
});

/** In a huge world all start around a corner, so that they meet, across the seam if there is one. */
function build({ sight, fieldOfView, count, threats, kernel, ...world }) {
  const area =
    world.width > 1000 || world.height > 1000
      ? {
          x: world.edges === 'wrap' ? -150 : 0,
          y: world.edges === 'wrap' ? -100 : 0,
          width: 300,
          height: 200,
        }
      : undefined;
  const species = {
    a: { count, sight, fieldOfView, area, flocksWith: ['b'], mass: 1 },
    b: { count: 20, area, mass: 3 },
    c: { count: threats, area, hunts: ['a', 'b'], sight },
  };
  const sim = create({ ...world, binLimit: 0, species }, { kernel });
  sim.disableSystem('consumption');
  return sim;
}

/** Those that `one` sees, and whether any lies so near the rim of its vision that rounding may decide. */
function seenBy(sim, one, others, { sight, fieldOfView }) {
  let doubtful = false;
  const seen = others.flatMap((other) => {
    const way = offset(sim, one, other);
    const cosine =
      (way.x * one.vx + way.y * one.vy + way.z * one.vz) / way.distance / Math.hypot(one.vx, one.vy, one.vz);
    const margin =
      fieldOfView === 360 || way.distance === 0 ? 1 : cosine - Math.cos((fieldOfView * Math.PI) / 360);
    doubtful ||=
      Math.abs(way.distance - sight) < 0.02 ||
      (Math.abs(margin) * way.distance < 0.02 && way.distance > 0 && way.distance < sight);
    return other.id !== one.id && way.distance <= sight && margin >= 0 ? { ...other, way } : [];
  });
  return { seen: seen.sort((p, q) => p.way.distance - q.way.distance), doubtful };
}

describe('sensing', () => {
  it('equals brute force: across the seam, beyond half the world, with depth and with a field of view', () => {
    let pairs = 0;
    fc.assert(
      fc.property(worlds, (world) => {
        const sim = build(world);
        sim.step(2);
        const [a, b, c] = ['a', 'b', 'c'].map((name) => snapshot(sim, name));
        sim.addSystem(
          {
            name: 'check',
            update() {
              for (const one of a) {
                const agent = sim.agent(one.id);
                const [own, mates, threats] = [a, b, c].map((others) => seenBy(sim, one, others, world));
                if (own.doubtful || mates.doubtful || threats.doubtful) continue;
                const flock = [...own.seen.map((p) => [p, 1]), ...mates.seen.map((p) => [p, 3])];
                const weighted = (pick) =>
                  flock.reduce((sum, [p, mass]) => sum + mass * pick(p), 0) /
                  (flock.reduce((sum, [, mass]) => sum + mass, 0) || 1);
                const errors = [
                  agent.neighbours - flock.length,
                  agent.centreX - weighted((p) => p.way.x),
                  agent.centreY - weighted((p) => p.way.y),
                  agent.centreZ - weighted((p) => p.way.z),
                  agent.flockVx - weighted((p) => p.vx),
                  agent.flockVz - weighted((p) => p.vz),
                  (agent.threat ? agent.offsetToAgent(agent.threat).distance : -1) -
                    (threats.seen[0]?.way.distance ?? -1),
                ];
                expect(Math.max(...errors.map(Math.abs))).toBeLessThan(0.02);
                const { ids, count } = agent.near();
                expect([...ids.subarray(0, count)].sort().join()).toBe(
                  own.seen
                    .map(({ id }) => id)
                    .sort()
                    .join(),
                );
                pairs += flock.length;
              }
              for (const one of c) {
                const { seen, doubtful } = seenBy(sim, one, [...a, ...b], {
                  sight: world.sight,
                  fieldOfView: 360,
                });
                const agent = sim.agent(one.id);
                if (!doubtful)
                  expect(agent.prey ? agent.offsetToAgent(agent.prey).distance : -1).toBeCloseTo(
                    seen[0]?.way.distance ?? -1,
                    1,
                  );
              }
            },
          },
          { after: 'sensing' },
        );
        sim.step();
      }),
      { seed: 1, numRuns: 150 },
    );
    expect(pairs).toBeGreaterThan(100_000);
  });

  it('gives the same world by every search and kernel, with the bin limit binding too', () => {
    fc.assert(
      fc.property(worlds, ({ sight, fieldOfView, count, threats, seed, width, height, depth, edges }) => {
        const area = { x: 0, y: 0, width: 30, height: 20 };
        const species = {
          a: { count, sight, fieldOfView, area },
          c: { count: threats, hunts: ['a'], sight, digestion: 1 },
        };
        const runs = [
          ['grid', 'simd'],
          ['grid', 'js'],
          ['exhaustive', 'simd'],
          ['pd', 'js'],
          ['epd', 'simd'],
        ].map(([search, kernel]) => {
          const sim = create({ seed, width, height, depth, edges, search, binLimit: 8, species }, { kernel });
          sim.step(12);
          return JSON.stringify([sim.hash(), motions(sim)]);
        });
        expect(new Set(runs).size).toBe(1);
      }),
      { seed: 2, numRuns: 40 },
    );
  });

  it('senses fewer in a crush unless the bin limit is 0, while queries stay exact', () => {
    const crush = (binLimit) => {
      const sim = create({
        binLimit,
        species: { a: { count: 500, area: { x: 100, y: 100, width: 4, height: 4 } } },
      });
      sim.step();
      const agent = sim.agent(sim.agents()[0]);
      return [agent.neighbours, agent.near().count];
    };
    expect(crush(0)).toEqual([499, 499]);
    expect(crush(undefined)[0]).toBeLessThanOrEqual(4 * 24);
    expect(crush(undefined)[1]).toBe(499);
  });

  it('counts its work as the papers do, at 800 agents on a wrapping world', () => {
    const work = (scenario, movement) => {
      const sim = create({
        edges: 'wrap',
        ...scenario,
        species: { a: { count: 800, movement, behaviour: 'flock' } },
      });
      sim.step();
      return sim.work;
    };
    expect(work({ grid: { shape: 'hex' } }, 'cells').cellChecks).toBe(14_400);
    expect(work({ grid: { shape: 'square' } }, 'cells').cellChecks).toBe(19_200);
    expect(work({ search: 'exhaustive' })).toMatchObject({ pairChecks: 639_200, distanceTerms: 2 * 639_200 });
    expect(work({ search: 'grid' }).pairChecks).toBeLessThan(639_200 / 10);
  });

  it('saves distance terms by PD, and more by EPD', () => {
    const [exhaustive, pd, epd] = ['exhaustive', 'pd', 'epd'].map((search) => {
      const sim = create({ search, depth: 300, species: { fish: { count: 200, behaviour: 'flock' } } });
      let terms = 0;
      for (let tick = 0; tick < 5; tick++) {
        sim.step();
        const before = sim.work.distanceTerms;
        for (const id of sim.agents()) sim.nearest(id);
        terms += sim.work.distanceTerms - before;
      }
      return terms;
    });
    expect(exhaustive).toBe(5 * 3 * 200 * 199);
    expect(pd).toBeLessThan(exhaustive / 2);
    expect(epd).toBeLessThan(pd);
  });
});

describe('queries', () => {
  it('equal brute force, also just after agents are spawned, moved and removed', () => {
    fc.assert(
      fc.property(
        worlds,
        fc.integer({ min: 0, max: 220 }),
        fc.integer({ min: 0, max: 160 }),
        fc.integer({ min: 0, max: 70 }),
        (world, x, y, size) => {
          const sim = build(world);
          sim.step();
          sim.nearest({ x, y });
          sim.remove(sim.agents('b')[0]);
          sim.spawn('a', { x: x + 1.5, y });
          sim.nearest({ x, y });
          sim.place(sim.agents('b')[0], { x, y: y + 2.5 });
          const all = snapshot(sim).map((one) => ({ ...one, radius: sim.agent(one.id).species.radius }));
          const flat = (point, one) => offset(sim, point, { x: one.x, y: one.y });
          const distances = (ids) =>
            ids.map(
              (id) =>
                flat(
                  { x, y },
                  all.find((one) => one.id === id),
                ).distance,
            );
          const sorted = all.map((one) => flat({ x, y }, one).distance).sort((p, q) => p - q);

          expect(distances([sim.nearest({ x, y })])).toEqual(sorted.slice(0, 1));
          expect(distances(sim.kNearest({ x, y }, 7))).toEqual(sorted.slice(0, 7));
          expect(distances(sim.kNearest({ x, y }, 1000, { within: size + 0.1 }))).toEqual(
            sorted.filter((d) => d <= size + 0.1),
          );
          const nearestOther = Math.min(...all.slice(1).map((one) => offset(sim, all[0], one).distance));
          expect(sim.agent(all[0].id).offsetToAgent(sim.nearest(all[0].id)).distance).toBeCloseTo(
            nearestOther,
            6,
          );

          const same = (ids, test) =>
            expect([...ids].sort()).toEqual(
              all
                .filter(test)
                .map(({ id }) => id)
                .sort(),
            );
          same(
            sim.inCircle({ x, y, radius: size + 0.1 }),
            (one) => flat({ x, y }, one).distance <= size + 0.1 + one.radius,
          );
          same(sim.inRectangle({ x, y, width: size + 0.1, height: 20.1 }), (one) => {
            const way = flat({ x: x + size / 2 + 0.05, y: y + 10.05 }, one);
            return (
              Math.hypot(
                Math.max(Math.abs(way.x) - size / 2 - 0.05, 0),
                Math.max(Math.abs(way.y) - 10.05, 0),
              ) <= one.radius
            );
          });
        },
      ),
      { seed: 3, numRuns: 100 },
    );
  });

  it('follow a ray in order, and stop at an obstacle', () => {
    const sim = create({ species: { a: { count: 0, radius: 3 } } });
    const [far, near, grazed] = [
      [300, 100],
      [150, 101],
      [200, 102.9],
      [250, 103.1],
      [95, 100],
    ].map(([x, y]) => sim.spawn('a', { x, y }));
    const ray = { x1: 100, y1: 100, x2: 400, y2: 100 };
    expect(sim.alongRay(ray)).toEqual([near, grazed, far]);
    sim.addObstacle({ x: 270, y: 0, width: 1, height: 200 });
    expect(sim.alongRay(ray)).toEqual([near, grazed]);
  });
});
