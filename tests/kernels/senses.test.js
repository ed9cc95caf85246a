import fc from 'fast-check';
import { restoreTerrarium } from 'phaser-terrarium/core';
import { describe, expect, it } from 'vitest';
import { create, motions, offset, snapshot, STILL } from '../simulation/support.js';

const worlds = fc.record({
  seed: fc.nat(),
  width: fc.constantFrom(60, 333.3, 2000),
  height: fc.constantFrom(45, 240),
  depth: fc.constantFrom(0, 0, 40),
  edges: fc.constantFrom('wrap', 'bounce'),
  a: fc.record({
    count: fc.constantFrom(1, 6, 90),
    sight: fc.constantFrom(12, 40),
    fieldOfView: fc.constantFrom(360, 360, 200),
    heeds: fc.constantFrom(0, 0, 1, 7, 32),
    alignmentRange: fc.constantFrom(null, 0, 15),
  }),
  traits: fc.array(
    fc.record({ sight: fc.constantFrom(0, 0.3, 1, 1.7, 9), size: fc.constantFrom(0, 1, 1.3, 6) }),
    { maxLength: 7 },
  ),
});
const SPACING = 10;
const RADIUS = 2.5;
const MASS = { a: 1, b: 3 };

function build({ a, traits, ...world }, { kernel, search = 'grid', binLimit = 0 }) {
  const species = {
    a: { ...a, behaviour: 'flock', radius: RADIUS, spacing: SPACING, flocksWith: ['b'], fears: ['c'] },
    b: { count: 15, radius: RADIUS, mass: MASS.b },
    c: { count: 4 },
  };
  const sim = create({ ...world, search, binLimit, species }, { kernel, otherEntities: 0 });
  if (traits.length > 0) sim.agents().forEach((id, i) => sim.setTraits(id, traits[i % traits.length]));
  return sim;
}

/** What an agent should sense, by brute force; nothing if rounding may decide who is in or out. */
function expectedSenses(sim, one, { fieldOfView, heeds, alignmentRange, ...species }) {
  const traits = sim.agent(one.id).traits;
  const sight = species.sight * traits.sight;
  let doubtful = false;
  const within = (value, limit) => ((doubtful ||= Math.abs(value - limit) < 1e-3), value <= limit);
  const inView = (name) =>
    snapshot(sim, name)
      .filter(({ id }) => id !== one.id && sight > 0)
      .map((other) => ({ ...other, ...offset(sim, one, other), mass: MASS[name] }))
      .filter(({ x, y, z, distance }) => {
        const cosine = (x * one.vx + y * one.vy + z * one.vz) / distance / Math.hypot(one.vx, one.vy, one.vz);
        return fieldOfView === 360 || within(Math.cos((fieldOfView * Math.PI) / 360), cosine);
      });
  const nearestFirst = (others, range) =>
    others.filter(({ distance }) => within(distance, range)).sort((p, q) => p.distance - q.distance);

  const mates = [...inView('a'), ...inView('b')];
  const ranked = nearestFirst(mates, heeds > 0 ? 16 * sight : sight);
  if (heeds > 0 && ranked.length > heeds) within(ranked[heeds].distance, ranked[heeds - 1].distance);
  const heeded = heeds > 0 ? ranked.slice(0, heeds) : ranked;
  const aligned = nearestFirst(heeded, (alignmentRange ?? Infinity) * traits.sight);
  const meanOf = (others, field) =>
    others.reduce((sum, other) => sum + other.mass * other[field], 0) /
    (others.reduce((sum, { mass }) => sum + mass, 0) || 1);
  const crowding = mates.reduce((sum, { id, distance }) => {
    const grown = SPACING + RADIUS * (traits.size + sim.agent(id).traits.size - 2);
    const spacing = Math.min(Math.max(grown, SPACING / 2), sight);
    return sum + Math.max(spacing ** 2 / (distance ** 2 + spacing ** 2 / 1024) - 1, 0);
  }, 0);
  const senses = {
    neighbours: heeded.length,
    centreX: meanOf(heeded, 'x'),
    centreZ: meanOf(heeded, 'z'),
    flockVy: heeded.length > 0 && aligned.length === 0 ? one.vy : meanOf(aligned, 'vy'),
    crowding,
    threat: nearestFirst(inView('c'), sight)[0]?.id ?? 0,
  };
  return doubtful ? undefined : senses;
}

describe('sensing with traits, `heeds` and `alignmentRange`', () => {
  it('equals brute force', () => {
    let checked = 0;
    fc.assert(
      fc.property(worlds, (world) => {
        const sim = build(world, { kernel: 'simd' });
        const update = () => {
          for (const one of snapshot(sim, 'a').slice(0, 25)) {
            const expected = Object.entries(expectedSenses(sim, one, world.a) ?? {});
            const agent = sim.agent(one.id);
            expect(
              expected.filter(
                ([name, value]) => !(Math.abs(agent[name] - value) < 0.02 + 1e-4 * Math.abs(value)),
              ),
            ).toEqual([]);
            checked += agent.neighbours * Math.sign(expected.length);
          }
        };
        sim.addSystem({ name: 'check', update }, { after: 'sensing' });
        sim.step();
      }),
      { seed: 1, numRuns: 120 },
    );
    expect(checked).toBeGreaterThan(3000);
  });

  it('gives the same bits on both kernels and in every search', () => {
    fc.assert(
      fc.property(
        worlds,
        fc.constantFrom('exhaustive', 'pd', 'epd'),
        fc.constantFrom(0, 8),
        (world, search, binLimit) => {
          const ways = [{ kernel: 'simd' }, { kernel: 'js' }, { kernel: 'simd', search }];
          const [sim, twin, allPairs] = ways.map((way) => build(world, { ...way, binLimit }));
          for (const each of [sim, twin, allPairs]) each.step(8);
          expect(twin.hash()).toBe(sim.hash());
          expect(motions(allPairs)).toEqual(motions(sim));
        },
      ),
      { seed: 2, numRuns: 80 },
    );
  });

  it('gives the same bits in a crush of more agents than one batch of close ones', () => {
    const species = {
      a: { count: 900, area: { x: 400, y: 300, radius: 6 }, behaviour: 'flock', alignmentRange: 5 },
    };
    const [sim, twin] = ['simd', 'js'].map((kernel) => create({ binLimit: 0, species }, { kernel }));
    for (const each of [sim, twin]) each.step(2);
    expect(twin.hash()).toBe(sim.hash());
  });

  it('is not changed for others by the traits of an agent far away', () => {
    const [plain, varied] = [{}, { sight: 2, size: 3 }].map((traits) => {
      const sim = create({
        width: 4000,
        species: { a: { count: 200, area: { x: 300, y: 300, radius: 90 }, behaviour: 'flock' } },
      });
      sim.spawn('a', { x: 3500, y: 300, traits });
      sim.step(60);
      return motions(sim).slice(0, 200);
    });
    expect(varied).toEqual(plain);
  });

  it.each(['simd', 'js'])(
    'shows a blind agent nobody, even on its own spot or on the next cell (%s)',
    (kernel) => {
      const sim = create({ species: { a: STILL, b: { ...STILL, movement: 'cells' } } }, { kernel });
      const pair = (name) => [0, 1].map((sight) => sim.spawn(name, { x: 100, y: 100, traits: { sight } }));
      const ids = [...pair('a'), ...pair('b')];
      sim.step();
      expect(ids.map((id) => sim.agent(id).neighbours)).toEqual([0, 1, 0, 1]);
      expect(ids.map((id) => sim.agent(id).near().count)).toEqual([0, 1, 0, 1]);
    },
  );

  it.each([{ heeds: 7 }, { alignmentRange: 10 }])('refuses %o for cellular movers', (settings) => {
    expect(() => create({ species: { a: { movement: 'cells', ...settings } } })).toThrow(/movement: 'boids'/);
  });
});

describe('a solid crowd', () => {
  const crowd = (behaviour) =>
    create({ width: 300, height: 200, species: { a: { count: 150, solid: true, behaviour } } });

  it('checks no pairs for a flock that nothing reads, and gives it to a system that asks', () => {
    const sim = crowd('idle');
    sim.step(3);
    expect(sim.work.pairChecks).toBe(0);
    let counts;
    const update = () => {
      const all = snapshot(sim);
      const inSight = (one) =>
        all.filter((other) => offset(sim, one, other).distance <= sim.species[0].sight).length - 1;
      counts = [all.map(({ id }) => sim.agent(id).neighbours), all.map(inSight)];
    };
    sim.addSystem({ name: 'count', update });
    sim.step();
    expect(counts[0]).toEqual(counts[1]);
    expect(Math.max(...counts[0])).toBeGreaterThan(5);
  });

  it('plays out the same whether or not it is looked at, or restored', () => {
    const watched = crowd('flock');
    let unwatched = crowd('flock');
    for (let tick = 0; tick < 40; tick++) {
      for (const each of [watched, unwatched]) each.step();
      void watched.agent(watched.agents()[0]).neighbours;
      if (tick === 20) unwatched = restoreTerrarium(unwatched.save());
    }
    expect(unwatched.hash()).toBe(watched.hash());
  });
});
