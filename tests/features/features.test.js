import { createWorld, getAllEntities, query } from 'bitecs';
import { createTerrarium, defineFeature, openRecording, restoreTerrarium } from 'phaser-terrarium/core';
import { describe, expect, it } from 'vitest';
import { thirst } from '../../examples/feature/thirst.ts';
import { expectRestoredInStep, listen } from './support.js';

const options = { features: [thirst] };
const meadow = (deer = {}) =>
  createTerrarium(
    {
      seed: 1,
      obstacles: [{ x: 250, y: 150, width: 20, height: 300 }],
      species: { deer: { count: 20, thirst: { seconds: 4 }, ...deer }, crow: { count: 5 } },
    },
    options,
  );
const holders = (sim, name = 'Thirst') => [...query(sim.world, [sim.components[name]])].sort((a, b) => a - b);
const withFeature = (feature, species = {}) =>
  createTerrarium({ seed: 1, species: { ant: { count: 3, ...species } } }, { features: [feature] });

describe('thirst', () => {
  it.each(['boids', 'cells'])('brings every deer to the pool, and no crow (%s)', (movement) => {
    const sim = meadow({ movement });
    const drinkers = new Set();
    let drinks = 0;
    sim.on('drank', ({ id }) => {
      drinkers.add(id);
      drinks++;
      expect(sim.agent(id).offsetTo(400, 300).distance).toBeLessThan(60);
    });
    sim.step(1200);
    expect(drinkers).toEqual(new Set(sim.agents('deer')));
    expect(sim.feature(thirst).state.drinks).toBe(drinks);
    expect(sim.systems.indexOf('thirst') + 1).toBe(sim.systems.indexOf('deciding'));
  });

  it('is restored with no set-up, at any tick', () => {
    const sim = meadow({ breeds: { maturity: 1, interval: 6 }, lifespan: 12 });
    for (let round = 0; round < 4; round++) {
      sim.step(77);
      const restored = expectRestoredInStep(sim, options, 30);
      expect([restored.feature(thirst).state, holders(restored)]).toEqual([
        sim.feature(thirst).state,
        holders(sim),
      ]);
    }
    expect(sim.feature(thirst).state.drinks).toBeGreaterThan(3);
  });

  it('is part of the hash, and of no other simulation', () => {
    const [one, other] = [meadow(), meadow()];
    const hashes = new Set([one.hash()]);
    one.components.Thirst.level[one.agents('deer')[0]] = 7;
    hashes.add(one.hash());
    one.feature(thirst).state.drinks++;
    expect(hashes.add(one.hash()).size).toBe(3);
    expect([other.hash(), thirst.state]).toEqual([meadow().hash(), { drinks: 0 }]);
  });

  it('is rewound by a recorder, and opened from its file', () => {
    const recorder = meadow().createRecorder({ apply: (sim) => sim.spawn('deer') });
    recorder.input({});
    recorder.sim.step(400);
    const hash = recorder.sim.hash();
    recorder.seek(10).step(390);
    expect(recorder.sim.hash()).toBe(hash);
    expect(openRecording(recorder.save(), { ...options, apply: (sim) => sim.spawn('deer') }).sim.hash()).toBe(
      hash,
    );
  });

  it('is on just the agents of the species that opt in, as those change', () => {
    const sim = meadow();
    const expectHolders = (species) =>
      expect(holders(sim)).toEqual(sim.agents(species).sort((a, b) => a - b));
    expectHolders('deer');
    sim.setSpecies(sim.agents('deer')[0], 'crow');
    sim.setSpecies(sim.agents('crow').at(-1), 'deer');
    sim.spawn('deer');
    expectHolders('deer');
    sim.configure('crow', { thirst: true });
    sim.addSpecies('hare', { count: 2, thirst: {} });
    expectHolders(['deer', 'crow', 'hare']);
    expect(holders(sim).filter((id) => sim.components.Thirst.level[id] === 0)).toEqual([]);
    sim.step(200);
    sim.configure('deer', { thirst: null });
    sim.step(5);
    expectHolders(['crow', 'hare']);
    expect(() => sim.feature(thirst).settingsOf(sim.agents('deer')[0])).toThrow(/"deer" thirst: true/);
  });

  it('has settings that configure merges and a save keeps', () => {
    const sim = meadow();
    const [id] = sim.agents('deer');
    const level = sim.components.Thirst.level[id];
    sim.configure('deer', { thirst: { pool: { x: 50 } } });
    sim.configure('deer', { thirst: true });
    const restored = restoreTerrarium(sim.save(), options);
    expect(restored.feature(thirst).settingsOf(id)).toEqual({
      seconds: 4,
      pool: { x: 50, y: 300, radius: 50 },
    });
    expect(restored.components.Thirst.level[id]).toBe(level);
  });

  it.each([
    [{ thirst: { secnds: 3 } }, /deer.*thirst: there is no field named "secnds". Did you mean "seconds"/],
    [{ thirst: { seconds: 0 } }, /deer.*thirst.seconds: expected a number from 1 to 3600, got 0/],
    [{ thirst: { pool: { x: NaN } } }, /thirst.pool.x: expected a number/],
    [{ thirst: 3 }, /thirst: expected an object of settings/],
    [{ thrist: true }, /Did you mean "thirst"/],
  ])('refuses %j', (settings, message) => {
    expect(() => meadow(settings)).toThrow(message);
    const sim = meadow();
    const before = [sim.hash(), sim.scenario];
    expect(() => sim.configure('deer', settings)).toThrow(message);
    expect([sim.hash(), sim.scenario]).toEqual(before);
  });

  it('is asked for by a save that has it', () => {
    expect(() => restoreTerrarium(meadow().save())).toThrow(/needs your feature "thirst".*options.features/);
    expect(() => createTerrarium().feature(thirst)).toThrow(/not given "thirst"/);
  });

  it('leaves the hash of a world alone until a species opts in', () => {
    const idle = defineFeature({ ...thirst, state: undefined });
    const [plain, given] = [withFeature(defineFeature({ name: 'none' })), withFeature(idle)];
    for (const sim of [plain, given]) sim.step(50);
    expect(given.hash()).toBe(plain.hash());
  });
});

describe('a feature', () => {
  const bag = (slots, more) =>
    defineFeature({ name: 'bag', settings: {}, components: { Bag: { slots, ...more } } });
  const WIDE = { type: Float32Array, width: 3, initial: 0.1 };

  it('keeps several values an agent, which begin anew for the next owner of an id', () => {
    const sim = withFeature(bag(WIDE), { bag: true });
    const slotsOf = (world, id) => [...world.components.Bag.slots.subarray(3 * id, 3 * id + 3)];
    const id = sim.agents()[1];
    sim.components.Bag.slots.set([1, 2, 3], 3 * id);
    const later = restoreTerrarium(sim.save(), { features: [bag(WIDE, { gold: Int32Array })] });
    expect([slotsOf(later, id), later.hash()]).toEqual([[1, 2, 3], sim.hash()]);
    for (const changed of [
      { ...WIDE, width: 2 },
      { ...WIDE, type: Uint8Array },
    ])
      expect(() => restoreTerrarium(sim.save(), { features: [bag(changed)] })).toThrow(
        /Bag.slots as Float32Array, 3/,
      );
    sim.remove(id);
    expect(slotsOf(sim, sim.spawn('ant'))).toEqual(Array(3).fill(Math.fround(0.1)));
  });

  it('has its numbers handed down by evolution', () => {
    const evolves = { 'Bag.slots': { mutation: 0, min: 0, max: 9 } };
    const feature = bag(WIDE);
    const sim = withFeature(feature, { bag: true, evolves });
    const [mother, father] = sim.agents();
    sim.components.Bag.slots.set([2, 4, 6], 3 * mother);
    sim.components.Bag.slots.set([4, 4, 0], 3 * father);
    const child = sim.feature(feature).giveBirth(mother, {}, father);
    expect([...sim.components.Bag.slots.subarray(3 * child, 3 * child + 3)]).toEqual([3, 4, 3]);
    expect(sim.agent(child)).toMatchObject({ generation: 1, age: 0, x: sim.agent(mother).x });
  });

  it('hears events and births after a restore too', () => {
    const tally = defineFeature({
      name: 'tally',
      state: { spawned: 0, born: 0 },
      on: { spawned: ({ parent }, { state }) => (state.spawned += parent ? 1 : 0) },
      onBirth: (_, { state }) => state.born++,
    });
    const save = withFeature(tally, { breeds: { maturity: 0, interval: 1 } }).save();
    const sim = restoreTerrarium(save, { features: [tally] });
    sim.step(150);
    const born = sim.count() - 3;
    expect([sim.feature(tally).state, born > 3]).toEqual([{ spawned: born, born }, true]);
  });

  it('has columns and a stream apart from those of the same name', () => {
    const [one, other] = ['one', 'other'].map((name) => defineFeature({ name }));
    const sim = createTerrarium({ seed: 1, species: { ant: { count: 1 } } }, { features: [one, other] });
    const [id] = sim.agents();
    sim.feature(one).column('energy', Uint8Array)[id] = 5;
    const restored = restoreTerrarium(sim.save(), { features: [one, other] });
    const values = [one, other].map((feature) => restored.feature(feature).column('energy', Uint8Array)[id]);
    expect([...values, restored.agent(id).energy]).toEqual([5, 0, 0]);
    expect(new Set([sim.feature(one).random(), sim.feature(other).random(), sim.random('one')()]).size).toBe(
      3,
    );
  });

  it('can stand in for the built-in ecology', () => {
    const harsh = defineFeature({
      name: 'ecology',
      systems: [{ name: 'ecology', update: (sim, { kill }) => kill(sim.agents()[0], 'aged') }],
    });
    const sim = withFeature(harsh, { energy: { drain: 1e5 }, corpse: 1 });
    const removed = listen(sim, 'removed');
    sim.step();
    expect([removed.map(({ cause }) => cause), sim.corpses.length]).toEqual([['aged'], 1]);
  });

  const boom = () => {
    throw new RangeError('boom');
  };
  it.each([
    ['The system "tick"', { systems: [{ name: 'tick', update: boom }] }],
    ['The behaviour "flock"', { behaviours: [{ name: 'flock', update: boom }] }],
    ['The condition "odd"', { conditions: { odd: boom }, switches: [{ when: 'odd', to: 'idle' }] }],
    ['The listener to "ticked"', { on: { ticked: boom } }],
    ['onBirth', { onBirth: boom }],
  ])('that fails is named, and the tick is finished: %s', (culprit, parts) => {
    const faulty = defineFeature({ name: 'faulty', settings: {}, ...parts });
    const sim = withFeature(faulty, { faulty: true });
    sim.feature(faulty).giveBirth(sim.agents()[0]);
    expect(() => sim.step()).toThrow(
      expect.objectContaining({
        message: `${culprit} of the feature "faulty" failed: boom`,
        cause: expect.any(RangeError),
      }),
    );
    expect([sim.tick, sim.count()]).toEqual([1, 4]);
  });

  it.each([
    [{ name: 'speed' }, /"speed" is taken/],
    [{ system: [] }, /Did you mean "systems"/],
    [{ components: { Position: {} } }, /"odd".components: the name "Position" is taken/],
    [{ components: { thirst: {} } }, /begins with a capital/],
    [{ components: { Thirst: { level: new Float32Array(9) } } }, /Thirst.level/],
    [{ optional: ['Bag'] }, /optional: there is no component named "Bag"/],
    [
      { settings: { rate: 5 }, ranges: { rate: [0, 1] } },
      /"odd".settings.rate: expected a number from 0 to 1/,
    ],
    [{ settings: { rate: 5 }, ranges: { rat: [0, 1] } }, /Did you mean "rate"/],
    [{ state: { seen: new Set() } }, /state.seen: expected plain JSON/],
    [
      { systems: [{ name: 'x', after: 'movng', update() {} }] },
      /"odd".systems.x.after.*Did you mean "moving"/,
    ],
    [{ on: { spawn() {} } }, /"odd".on.*Did you mean "spawned"/],
    [{ onJoin: boom }, /onJoin of the feature "odd" failed: boom/],
    [{ check: () => 'rate: expected less' }, /species.ant.odd.rate: expected less/],
    [{ onJoin: (_, { emit }) => emit('drank', {}) }, /no event of the feature "odd" named "drank"/],
  ])("that is wrong is refused, and leaves a game's world empty: %o", (parts, message) => {
    const world = createWorld();
    const features = [{ name: 'odd', settings: {}, ...parts }];
    expect(() => createTerrarium({ species: { ant: { odd: true } } }, { features, world })).toThrow(message);
    expect([...getAllEntities(world)]).toEqual([]);
  });
});
