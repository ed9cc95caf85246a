import { describe, expect, it } from 'vitest';
import { create, offset, STILL } from '../simulation/support.js';
import { clutter } from './support.js';

const SEEDS = [0, 1, 2, 3, 4, 5];

function contains({ points }, { x, y }) {
  let inside = false;
  points.forEach((a, at) => {
    const b = points.at(at - 1);
    if (a.y > y !== b.y > y && x < a.x + ((b.x - a.x) * (y - a.y)) / (b.y - a.y)) inside = !inside;
  });
  return inside;
}

describe('castRay', () => {
  it.each(SEEDS)('ends where the way first becomes blocked (seed %d)', (seed) => {
    const { sim, between } = clutter(seed);
    let [hits, disputed] = [0, 0];
    for (let trial = 0; trial < 500; trial++) {
      if (trial === 250) sim.addObstacle({ x: 250, y: 200, radius: 40 });
      const ray = { x1: between(0, 500), y1: between(0, 400), x2: between(0, 500), y2: between(0, 400) };
      if (sim.edges === 'wrap') ray.x2 += 300;
      const total = Math.hypot(ray.x2 - ray.x1, ray.y2 - ray.y1);
      const at = (distance) => ({
        x: ray.x1 + ((ray.x2 - ray.x1) * distance) / total,
        y: ray.y1 + ((ray.y2 - ray.y1) * distance) / total,
      });
      const blockedBy = (distance) =>
        sim.isBlocked({ ...ray, x2: at(distance).x, y2: at(distance).y }, 'guard');
      const hit = sim.castRay(ray);
      expect(sim.castRay(ray, 'guard')).toEqual(hit);
      // `isBlocked` gives shapes a skin, so the two may differ on a ray that grazes one.
      if (hit ? hit.distance > 0.5 && blockedBy(hit.distance - 0.5) : blockedBy(total)) disputed++;
      if (!hit) continue;
      hits++;
      expect([blockedBy(hit.distance + 0.001), offset(sim, hit, at(hit.distance)).distance < 1e-6]).toEqual([
        true,
        true,
      ]);
    }
    expect([hits > 100, disputed <= 2]).toEqual([true, true]);
  });

  it('gives the normal, and slips through no seam or corner', () => {
    const tiles = [0, 1, 2].map((at) => ({ x: 96, y: 64 + 32 * at, width: 32, height: 32 }));
    const sim = create({
      obstacles: [...tiles, { x: 400, y: 300, radius: 50 }, { x1: 600, y1: 50, x2: 700, y2: 50 }],
    });
    const cast = (x1, y1, x2, y2) => sim.castRay({ x1, y1, x2, y2 });
    for (const y of [64, 96, 100])
      expect(cast(0, y, 300, y)).toEqual({ x: 96, y, distance: 96, normalX: -1, normalY: 0 });
    expect(cast(370, 0, 370, 600)).toMatchObject({
      y: expect.closeTo(260),
      normalX: expect.closeTo(-0.6),
      normalY: expect.closeTo(-0.8),
    });
    expect([cast(500, 50, 800, 50).x, cast(650, 90, 650, 0).normalY, cast(-500, 100, 200, 100).x]).toEqual([
      600, 1, 96,
    ]);
    expect([cast(400, 300, 0, 0).distance, cast(0, 100, 95, 100), cast(5, 5, 5, 5)]).toEqual([0, null, null]);
  });
});

describe('what an agent sees', () => {
  it.each(SEEDS)('is the same by canSee, visible queries, sightOf and brute force (seed %d)', (seed) => {
    const { sim, guards, between } = clutter(seed);
    sim.step(2);
    let seen = 0;
    for (const id of guards) {
      const guard = sim.agent(id);
      const sees = (point) => {
        const { x, y, distance } = offset(sim, guard, point);
        const degrees = (Math.acos((x * guard.headingX + y * guard.headingY) / distance) * 180) / Math.PI;
        const ray = { x1: guard.x, y1: guard.y, x2: guard.x + x, y2: guard.y + y };
        return distance <= 150 && !(degrees > guard.species.fieldOfView / 2) && !sim.castRay(ray);
      };
      const thieves = sim.kNearest(id, 99, { species: 'thief' }).filter((other) => sees(sim.agent(other)));
      expect(
        sim
          .agents('thief')
          .filter((other) => sim.canSee(id, other))
          .sort(),
      ).toEqual([...thieves].sort());
      expect(sim.kNearest(id, 3, { species: 'thief', visible: true })).toEqual(thieves.slice(0, 3));
      expect(sim.nearest(id, { species: 'thief', visible: true })).toBe(thieves[0] ?? 0);

      const polygon = sim.sightOf(id);
      for (let trial = 0; trial < 600; trial++) {
        const point = { x: guard.x + between(-160, 160), y: guard.y + between(-160, 160) };
        if (sim.edges !== 'wrap' && (point.x < 0 || point.y < 0 || point.x > 500 || point.y > 400)) continue;
        const about = [
          [0.3, 0],
          [-0.3, 0],
          [0, 0.3],
          [0, -0.3],
        ].map(([x, y]) => sees({ x: point.x + x, y: point.y + y }));
        if (about.some((answer) => answer !== about[0])) continue;
        seen += about[0];
        if (sim.canSee(id, point) !== about[0] || contains(polygon, point) !== about[0])
          expect.fail(
            `guard ${id} and ${JSON.stringify(point)}: ${about[0]}, canSee ${sim.canSee(id, point)}`,
          );
      }
    }
    expect(seen).toBeGreaterThan(50);
  });

  it('minds height and the sight trait, and leaves near as it was', () => {
    const sim = create({ depth: 200, species: { guard: { ...STILL, sight: 100, fieldOfView: 90 } } });
    const guard = sim.spawn('guard', { x: 100, y: 100, z: 0, vx: 1, vy: 0 });
    const behind = sim.spawn('guard', { x: 80, y: 100, z: 0 });
    sim.step();
    expect(
      [{}, { z: 30 }, { z: 60 }].map((height) => sim.canSee(guard, { x: 150, y: 100, ...height })),
    ).toEqual([true, true, false]);
    expect([sim.canSee(guard, behind), sim.agent(guard).nearest()]).toEqual([false, behind]);
    sim.setTraits(guard, { sight: 0.4 });
    expect(sim.canSee(guard, { x: 150, y: 100 })).toBe(false);
  });

  it('is stopped by reeds, which hide prey from a hunter that cannot see through them', () => {
    const pike = { ...STILL, sight: 200, hunts: ['roach'] };
    const sim = create({
      opaque: ['wall', 'reeds'],
      obstacles: [{ x: 150, y: 100, radius: 20, terrain: 'reeds' }],
      species: { roach: STILL, pike, heron: { ...pike, seesThrough: ['reeds'] } },
    });
    const [hidden, open] = [sim.spawn('roach', { x: 150, y: 100 }), sim.spawn('roach', { x: 100, y: 200 })];
    const hunters = ['pike', 'heron'].map((name) => sim.spawn(name, { x: 100, y: 100 }));
    sim.step();
    expect(hunters.map((id) => [sim.agent(id).prey, sim.canSee(id, hidden)])).toEqual([
      [open, false],
      [hidden, true],
    ]);
    expect(sim.isBlocked({ x: 150, y: 100 }, 'roach')).toBe(false);
    expect(() => sim.configure('pike', { seesThrough: ['reed'] })).toThrow(/seesThrough.*"reeds"/);
  });

  it.each([
    { behaviour: { idle: 1, flee: 0 }, switches: [{ when: 'threatNear', to: 'flee' }] },
    { behaviour: { idle: 1 }, switches: [{ when: 'threatNear', to: 'wander' }] },
  ])('frightens it only if no wall holds that back: %j', (settings) => {
    const sim = create({
      obstacles: [{ x: 395, y: 0, width: 10, height: 600 }],
      species: { zombie: { ...STILL, hunts: ['civilian'] }, civilian: { count: 0, sight: 200, ...settings } },
    });
    sim.spawn('zombie', { x: 380, y: 300, puppet: true });
    const id = sim.spawn('civilian', { x: 450, y: 300, vx: 0, vy: 0 });
    sim.step(30);
    expect([sim.agent(id).behaviour, sim.agent(id).danger]).toEqual(['idle', 0]);
    const farther = sim.spawn('zombie', { x: 450, y: 150, puppet: true });
    sim.step();
    expect([sim.agent(id).behaviour, sim.agent(id).danger]).toEqual([settings.switches[0].to, farther]);
  });
});
