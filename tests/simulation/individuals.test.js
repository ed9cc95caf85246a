import { addComponent, hasComponent, query, removeComponent } from 'bitecs';
import fc from 'fast-check';
import { createTerrarium, restoreTerrarium, TerrariumError } from 'phaser-terrarium/core';
import { describe, expect, it } from 'vitest';
import { violations } from './invariants.js';
import { create, mean, offset, snapshot, STILL } from './support.js';

const AT_REST = { vx: 0, vy: 0 };

describe('traits', () => {
  it('are a component on just the agents that have them, which bitECS may add and remove', () => {
    const sim = create({ species: { slime: { count: 3 } } });
    const [a, b, c] = sim.agents();
    const { Traits } = sim.components;
    const holders = (world = sim) => [...query(world.world, [world.components.Traits])].sort();
    sim.setTraits(a, { size: 2 });
    sim.setTraits(a, { speed: 0 });
    addComponent(sim.world, b, Traits);
    Traits.sight[b] = 0.5;
    expect(holders()).toEqual([a, b]);
    expect([a, b, c].map((id) => sim.agent(id).traits)).toEqual([
      { speed: 0, size: 2, sight: 1 },
      { speed: 1, size: 1, sight: 0.5 },
      { speed: 1, size: 1, sight: 1 },
    ]);
    const restored = restoreTerrarium(sim.save());
    expect([restored.hash(), holders(restored), restored.agent(a).traits.speed]).toEqual([
      sim.hash(),
      [a, b],
      0,
    ]);

    removeComponent(sim.world, a, Traits);
    sim.setTraits(b, { sight: 1 });
    expect([holders(), sim.hash()]).toEqual([[], create({ species: { slime: { count: 3 } } }).hash()]);
  });

  it('do not pass to the next agent with that id', () => {
    const sim = create({ species: { slime: { count: 0 } } });
    const id = sim.spawn('slime', { traits: { size: 3 } });
    sim.spawn('slime', { traits: { size: 3 } });
    sim.remove(id);
    expect([sim.spawn('slime'), sim.agent(id).traits.size]).toEqual([id, 1]);
  });

  it('that are written out of range are undone and reported', () => {
    const sim = create({ species: { slime: { count: 1 } } });
    const [id] = sim.agents();
    sim.setTraits(id, { size: 2 });
    sim.components.Traits.speed[id] = NaN;
    expect(() => sim.step()).toThrow(/Traits.speed.*NaN/);
    expect(violations(sim)).toEqual([]);
  });

  it('give queries the bodies that brute force finds', () => {
    const sim = create({ edges: 'wrap', species: { slime: { count: 300, radius: 4 } } });
    const random = sim.random('sizes');
    for (const id of sim.agents()) sim.setTraits(id, { size: 12 * random() * random() });
    sim.step(3);
    for (let i = 0; i < 40; i++) {
      const circle = { x: 800 * random(), y: 600 * random(), radius: 30 * random() };
      const touches = (one) =>
        offset(sim, circle, one).distance <= circle.radius + 4 * sim.agent(one.id).traits.size;
      expect(sim.inCircle(circle).sort()).toEqual(
        snapshot(sim)
          .filter(touches)
          .map(({ id }) => id)
          .sort(),
      );
    }
  });

  it.each([
    [1, 1, 0],
    [3, 1, 1],
    [1, 3, 1],
    [2, 1, 0],
  ])('a hunter of size %d and prey of size %d, 19 pixels apart, make %d meals', (hunter, prey, meals) => {
    const sim = create({
      species: { slime: { ...STILL, radius: 5 }, toad: { ...STILL, radius: 5, hunts: ['slime'] } },
    });
    sim.spawn('toad', { x: 100, y: 100, traits: { size: hunter } });
    for (const x of [119, 400, 500]) sim.spawn('slime', { x, y: 100, traits: { size: prey } });
    sim.step(2);
    expect(3 - sim.count('slime')).toBe(meals);
  });
});

describe('kill', () => {
  it.each([
    [{}, 180],
    [{ corpse: 1 }, 60],
    [{ corpse: 0 }, undefined],
  ])('with %j leaves a corpse until tick %s, where remove leaves none', (settings, until) => {
    const sim = create({ species: { slime: { count: 0, ...settings } } });
    const causes = [];
    sim.on('removed', ({ cause }) => causes.push(cause));
    const id = sim.spawn('slime', { x: 5, y: 6, traits: { size: 2 } });
    sim.remove(sim.spawn('slime'));
    expect([sim.kill(id), sim.kill(id)]).toEqual([true, false]);
    sim.step();
    expect(sim.corpses).toMatchObject(until ? [{ species: 'slime', x: 5, y: 6, size: 2, until }] : []);
    expect(causes).toEqual(['removed', 'killed']);
  });
});

describe('setSpecies', () => {
  const POND = {
    depth: 40,
    species: {
      tadpole: { count: 12, heights: [20, 40], behaviour: { flock: 1, vary: 1 } },
      frog: { count: 5, heights: [0, 0], energy: {}, behaviour: 'wander', hunts: ['snail'] },
      snail: { count: 8, movement: 'cells' },
      slug: { count: 3, movement: 'cells' },
    },
  };

  it('keeps the id, the place and the components, and takes up the new life', () => {
    const sim = create(POND);
    const [id] = sim.agents('tadpole');
    const [Tagged, heard] = [{}, []];
    addComponent(sim.world, id, Tagged);
    sim.setTraits(id, { size: 2 });
    sim.on('speciesChanged', (event) => heard.push(event));
    const { x, y, serial } = sim.agent(id);
    sim.setSpecies(id, 'frog');
    expect(sim.agent(id)).toMatchObject({
      x,
      y,
      z: 0,
      serial,
      energy: 60,
      behaviour: 'wander',
      traits: { size: 2 },
    });
    expect([sim.agents('frog')[0], sim.count('tadpole'), hasComponent(sim.world, id, Tagged)]).toEqual([
      id,
      11,
      true,
    ]);
    expect(sim.nearest({ x, y }, { species: 'frog' })).toBe(id);
    sim.step();
    expect(heard).toEqual([{ id, species: 'frog', from: 'tadpole', to: 'frog' }]);
  });

  it('keeps every species listed by age, through changes between ticks and in loops', () => {
    const names = Object.keys(POND.species);
    const change = fc.tuple(
      fc.nat(99),
      fc.constantFrom(...names),
      fc.constantFrom('now', 'loop', 'tick', 'die', 'born'),
    );
    fc.assert(
      fc.property(fc.array(change, { maxLength: 40, size: 'max' }), (changes) => {
        const sim = create({ ...POND, capacity: 80 }, { otherEntities: 80 });
        sim.disableSystem('consumption');
        // By age, as a Map keeps them.
        const expected = new Map(sim.agents().map((id) => [id, sim.agent(id).species.name]));
        for (const [pick, name, how] of changes) {
          const id = how === 'born' ? sim.spawn(name) : [...expected.keys()][pick % expected.size];
          expected.set(id, name);
          if (how === 'loop') sim.each(undefined, (agent) => agent.id === id && sim.setSpecies(id, name));
          else sim.setSpecies(id, name);
          if (how === 'die') (sim.remove(id), expected.delete(id));
          if (how === 'tick') sim.step();
        }
        for (const name of names)
          expect(sim.agents(name)).toEqual([...expected.keys()].filter((id) => expected.get(id) === name));
        const restored = restoreTerrarium(sim.save(), { kernel: 'js' });
        for (const world of [sim, restored]) world.step(20);
        expect([violations(sim), restored.hash()]).toEqual([[], sim.hash()]);
      }),
      { seed: 1, numRuns: 40 },
    );
  });

  it('is refused where no cell is vacant', () => {
    const sim = create({
      width: 40,
      height: 40,
      grid: { shape: 'square' },
      species: { snail: { count: 25, movement: 'cells' }, fly: { count: 1 } },
    });
    const hash = sim.hash();
    expect(() => sim.setSpecies(sim.agents('fly')[0], 'snail')).toThrow(/no free place/);
    expect(sim.hash()).toBe(hash);
  });
});

describe('addSpecies', () => {
  const POND = {
    capacity: 3000,
    species: { minnow: { count: 200 }, crab: { count: 20, movement: 'cells' } },
  };

  it('gives a running or restored world hunters that the others flee, and that are saved', () => {
    const sim = create(POND);
    sim.step(30);
    const restored = restoreTerrarium(sim.save(), { kernel: 'js' });
    for (const world of [sim, restored]) {
      world.addSpecies('pike', { count: 10, hunts: ['minnow'], behaviour: 'hunt' });
      world.step(200);
    }
    const again = restoreTerrarium(sim.save());
    for (const world of [sim, restored, again]) world.step(20);
    expect([restored.hash(), again.hash(), sim.count('pike')]).toEqual([sim.hash(), sim.hash(), 10]);
    expect(sim.count('minnow')).toBeLessThan(190);
    expect(createTerrarium(sim.scenario).count('pike')).toBe(10);
  });

  it('works up to the limit, in a full world', () => {
    const [sim, twin] = ['simd', 'js'].map((kernel) => create({ capacity: 64 * 20 }, { kernel }));
    for (const world of [sim, twin]) {
      for (let i = 0; i < 64; i++) world.addSpecies(`bird ${i}`, { count: 20, behaviour: 'flock' });
      world.step(10);
    }
    expect([violations(sim), twin.hash()]).toEqual([[], sim.hash()]);
    expect(() => sim.addSpecies('one more', { count: 0 })).toThrow(/64 species/);
  });

  it.each([
    ['minnow', {}, /is taken/],
    ['7', {}, /is a number/],
    ['__proto__', {}, /reserved/],
    ['pike', { hunts: ['minow'] }, /Did you mean "minnow"/],
    ['pike', { count: 2900 }, /room for 2780/],
    ['snail', { movement: 'cells' }, /count: 0/],
  ])('refuses %s %j and changes nothing', (name, settings, message) => {
    const sim = create(POND);
    const before = [sim.hash(), sim.scenario, sim.species];
    expect(() => sim.addSpecies(name, settings)).toThrow(message);
    expect([sim.hash(), sim.scenario, sim.species]).toEqual(before);
  });
});

it("a registered component may gain fields between a game's versions", () => {
  const sim = create({ species: { slime: { count: 2 } } });
  const id = sim.agents()[1];
  const Health = sim.registerComponent('Health', { points: new Float32Array(sim.idLimit) });
  addComponent(sim.world, id, Health);
  Health.points[id] = 7;
  const restored = restoreTerrarium(sim.save());
  const size = restored.idLimit;
  expect(() => restored.registerComponent('Health', { armour: new Uint8Array(size) })).toThrow(
    /points: Float32Array/,
  );
  const Grown = restored.registerComponent('Health', {
    armour: new Uint8Array(size),
    points: new Float32Array(size),
  });
  expect([Grown.points[id], [...query(restored.world, [Grown])], restored.hash()]).toEqual([
    7,
    [id],
    sim.hash(),
  ]);
});

describe('a list of species', () => {
  const world = () => create({ species: { a: { count: 30 }, b: { count: 20 }, c: { count: 10 } } });

  it('finds what each of them would', () => {
    const sim = world();
    const listed = (ids) => ids.filter((id) => sim.agent(id).species.name !== 'b');
    const [list, centre] = [['c', 'a', 'c'], { x: 400, y: 300 }];
    const visited = [];
    sim.each(list, ({ id }) => visited.push(id));
    const all = listed(sim.agents());
    expect([sim.agents(list), [...sim.ids(list)], visited, sim.count(list)]).toEqual([all, all, all, 40]);
    const circle = { ...centre, radius: 250 };
    const near = listed(sim.inCircle(circle));
    expect(sim.inCircle(circle, list)).toEqual(near);
    expect(sim.kNearest(centre, 5, { species: list })).toEqual(near.slice(0, 5));
    expect([sim.nearest(centre, { species: list }), sim.inCircle(circle, [])]).toEqual([near[0], []]);
    const agent = sim.agent(near[0]);
    expect(agent.near(list, 200).count).toBe(agent.near('a', 200).count + agent.near('c', 200).count);
  });

  it('is configured together or not at all, and spawns one of them', () => {
    const sim = world();
    sim.configure(['a', 'c'], { speed: 10 });
    sim.configure('b', { minSpeed: 30 });
    expect(() => sim.configure(['a', 'b'], { speed: 20 })).toThrow(TerrariumError);
    sim.setDestination(['a', 'b'], { x: 1, y: 2 });
    expect(sim.species.map(({ speed, destination }) => [speed, !!destination])).toEqual([
      [10, true],
      [60, true],
      [10, false],
    ]);
    const spawned = Array.from({ length: 30 }, () => sim.agent(sim.spawn(['a', 'c'], AT_REST)).species.name);
    expect([...new Set(spawned)].sort()).toEqual(['a', 'c']);
  });
});

it('a misspelt name is asked after, and an unrelated one is not', () => {
  const sim = create({ species: { minnow: { count: 1 } } });
  expect(() => sim.count('Minow')).toThrow('Did you mean "minnow"?');
  expect(() => sim.on('consume', () => {})).toThrow('Did you mean "consumed"?');
  expect(() => sim.configure('minnow', { behavior: 'flock' })).toThrow('Did you mean "behaviour"?');
  expect(() => sim.configure('minnow', { behaviour: 'folck' })).toThrow('Did you mean "flock"?');
  expect(() => create({ edges: 'warp' })).toThrow('Did you mean "wrap"?');
  expect(() => create({ species: { minnow: {}, pike: { params: { seek: { target: 'minow' } } } } })).toThrow(
    'Did you mean "minnow"?',
  );
  expect(() => sim.count('elephant')).toThrow(/"elephant"\. Use one of/);
});

it('a Game Object as a target is told about track', () => {
  const target = { x: 1, y: 2, setActive() {}, addToDisplayList() {} };
  expect(() => create({ species: { a: { params: { seek: { target } } } } })).toThrow(
    /seek.target: .*view.track/,
  );
});

it('spawn draws a place from the part of an area that the species may stand on', () => {
  const sim = create({ obstacles: [{ x: 0, y: 0, width: 200, height: 600 }], species: { a: { count: 0 } } });
  const area = { x: 200, y: 300, radius: 50 };
  for (let i = 0; i < 200; i++) sim.spawn('a', { area });
  const agents = snapshot(sim);
  expect(agents.every((one) => one.x > 200 && offset(sim, area, one).distance <= 50.001)).toBe(true);
  // The centre of a half disc lies 4 r / 3 pi from its straight edge.
  expect(Math.abs(mean(agents.map(({ x }) => x - 200)) - 200 / (3 * Math.PI))).toBeLessThan(3);
});

it.each(['boids', 'cells'])('%s start in formed flocks, on their side of a wall', (movement) => {
  const area = { x: 0, y: 0, width: 1400, height: 3000 };
  const sim = create({
    width: 3000,
    height: 3000,
    obstacles: [{ x: 1400, y: 0, width: 2, height: 3000 }],
    species: { a: { count: 502, flocks: 5, movement, area } },
  });
  const agents = snapshot(sim);
  const flocks = [...new Set(agents.map(({ hx }) => hx.toFixed(4)))].map((way) =>
    agents.filter(({ hx }) => hx.toFixed(4) === way),
  );
  expect(flocks.map(({ length }) => length).sort()).toEqual([100, 100, 100, 101, 101]);
  for (const flock of flocks)
    expect(flock.filter((one) => offset(sim, flock[0], one).distance > 110 || one.x > 1400)).toEqual([]);
});
