import { hasComponent } from 'bitecs';
import { defineFeature, restoreTerrarium } from 'phaser-terrarium/core';
import { describe, expect, it } from 'vitest';
import { expectRestoredInStep, listen } from '../features/support.js';
import { create, STILL } from '../simulation/support.js';

const camp = (options) =>
  create(
    {
      species: {
        orc: { ...STILL, health: { max: 10 } },
        ogre: { ...STILL, health: { max: 40 } },
        rock: STILL,
      },
    },
    options,
  );

describe('health', () => {
  it('flashes, says who dealt the damage, heals no further than full, and kills at 0', () => {
    const sim = camp();
    const [orc, rock] = [sim.spawn('orc', { x: 10, y: 20 }), sim.spawn('rock')];
    const [damaged, removed] = [listen(sim, 'damaged'), listen(sim, 'removed')];
    sim.damage(orc, 4, { by: rock });
    sim.step();
    expect(damaged).toEqual([{ id: orc, species: 'orc', x: 10, y: 20, amount: 4, health: 6, by: rock }]);
    expect(sim.components.Look.flashUntil[orc]).toBe(6);
    expect([orc, rock].map((id) => hasComponent(sim.world, id, sim.components.Health))).toEqual([
      true,
      false,
    ]);
    sim.heal(orc, 100);
    expect([sim.healthOf(orc), sim.healthOf(rock)]).toEqual([10, null]);
    for (let wounds = 0; wounds < 100; wounds++) sim.damage(orc, 0.1);
    sim.step();
    expect([removed.map(({ cause }) => cause), damaged.at(-1).health, sim.corpses.length]).toEqual([
      ['killed'],
      0,
      1,
    ]);
  });

  it('keeps its share through a change of settings or species, and leaves a puppet alive', () => {
    const sim = camp();
    const [orc, puppet] = [sim.spawn('orc'), sim.spawn('orc', { puppet: true })];
    sim.damage(orc, 5);
    sim.configure('orc', { health: { max: 20 } });
    expect(sim.healthOf(orc)).toBe(10);
    sim.setSpecies(orc, 'ogre');
    sim.damage(puppet, 99);
    expect([sim.healthOf(orc), sim.healthOf(puppet)]).toEqual([20, 0]);
  });

  it('refuses bad values by name, and changes nothing', () => {
    const sim = camp();
    const [orc, rock] = [sim.spawn('orc'), sim.spawn('rock')];
    const hash = sim.hash();
    for (const amount of [-1, NaN, '3', undefined])
      expect(() => sim.damage(orc, amount)).toThrow(/damage: amount/);
    expect(() => sim.damage(rock, 1)).toThrow(/"rock" has no health/);
    expect(() => sim.damage(999, 1)).toThrow(/damage: 999 is not/);
    expect(() => sim.configure('orc', { health: { max: 0 } })).toThrow(/health.max/);
    expect(sim.hash()).toBe(hash);
  });

  it("lives beside a game's own Health, registered or of a feature", () => {
    const vigour = defineFeature({
      name: 'vigour',
      settings: {},
      components: { Health: { points: Uint8Array } },
    });
    const options = { features: [vigour] };
    const sim = camp(options);
    const register = (world) => world.registerComponent('Health', { value: new Float32Array(world.idLimit) });
    const orc = sim.spawn('orc');
    register(sim).value[orc] = 3;
    sim.components.Health.points[orc] = 7;
    sim.damage(orc, 1);
    const restored = restoreTerrarium(sim.save(), options);
    expect([
      register(restored).value[orc],
      restored.components.Health.points[orc],
      restored.healthOf(orc),
    ]).toEqual([3, 7, 9]);
  });

  it("gives way to a game's feature of the same name", () => {
    const sim = create(
      { species: { orc: { count: 1, health: { hearts: 2 } } } },
      { features: [{ name: 'health', settings: { hearts: 3 } }] },
    );
    expect(sim.healthOf(sim.agents()[0])).toBe(null);
    expect(() => sim.damage(sim.agents()[0], 1)).toThrow(/your feature "health" stands in/);
  });

  it.each(['boids', 'cells'])('is bitten away, and the last bite is a meal (%s)', (movement) => {
    const sim = create({
      species: {
        elk: { ...STILL, movement, health: { max: 25 } },
        wolf: { count: 0, movement, hunts: ['elk'], behaviour: 'hunt', bite: { damage: 10, interval: 0.5 } },
      },
    });
    sim.spawn('elk', { x: 400, y: 300 });
    const wolf = sim.spawn('wolf', { x: 380, y: 300 });
    const [bites, meals] = [[], listen(sim, 'consumed')];
    sim.on('damaged', ({ health, by }) => bites.push({ health, by, tick: sim.tick }));
    sim.step(20);
    expectRestoredInStep(sim, {}, 30);
    sim.step(900);
    expect(bites.map(({ health, by }) => [health, by])).toEqual([15, 5, 0].map((health) => [health, wolf]));
    expect(Math.min(bites[1].tick - bites[0].tick, bites[2].tick - bites[1].tick)).toBeGreaterThanOrEqual(30);
    expect([meals.length, sim.count('elk')]).toEqual([1, 0]);
  });
});

describe('timed traits', () => {
  it('are the latest that has not ended, over what lasts', () => {
    const sim = camp();
    const random = sim.random('test');
    const ids = [sim.spawn('orc', { traits: { speed: 2 } }), sim.spawn('orc')];
    const history = ids.map((id) => [{ value: sim.agent(id).traits.speed, until: Infinity }]);
    for (let tick = 0; tick < 600; tick++) {
      ids.forEach((id, at) => {
        const [value, ticks, roll] = [Math.floor(random() * 8) / 4, 1 + Math.floor(random() * 40), random()];
        if (roll < 0.1) {
          sim.setTraits(id, { speed: value }, roll < 0.005 ? {} : { seconds: ticks / 60 });
          history[at].push({ value, until: roll < 0.005 ? Infinity : tick + ticks });
        }
        expect(sim.agent(id).traits.speed).toBe(history[at].findLast(({ until }) => until > tick).value);
        expect(sim.lastingTraitsOf(id).speed).toBe(
          history[at].findLast(({ until }) => until === Infinity).value,
        );
      });
      sim.step();
    }
  });

  it('are saved, and do not pass to the next agent with that id', () => {
    const sim = camp();
    const [first, second] = [sim.spawn('orc', { traits: { size: 3 } }), sim.spawn('orc')];
    for (const id of [first, second]) sim.setTraits(id, { size: 2 }, { seconds: 0.2 });
    sim.remove(first);
    const heir = sim.spawn('orc');
    const restored = expectRestoredInStep(sim, {}, 15);
    expect([heir, restored.agent(heir).size, restored.agent(second).size]).toEqual([first, 1, 1]);
    expect(sim.systems).toEqual(camp().systems);
    expect(() => sim.setTraits(second, { size: 2 }, { seconds: -1 })).toThrow(/options.seconds/);
  });

  it('are not inherited', () => {
    const breeds = { maturity: 0, interval: 0.1 };
    const sim = create({ species: { hare: { count: 1, breeds, evolves: { speed: 0 } } } });
    sim.setTraits(sim.agents()[0], { speed: 0.5 }, { seconds: 60 });
    while (sim.count() < 2) sim.step();
    expect(sim.agents().map((id) => sim.agent(id).traits.speed)).toEqual([0.5, 1]);
  });
});
