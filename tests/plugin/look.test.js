import { query, removeComponent } from 'bitecs';
import { describe, expect, it } from 'vitest';
import { scenarioJsonSchema } from '../../scripts/json-schema.js';
import { createTerrarium, restoreTerrarium, TerrariumError } from '../../src/core.js';

const create = (look) => createTerrarium({ seed: 1, species: { deer: { count: 3, look } } });

describe('a look', () => {
  it.each([
    [{ tint: 'red' }, 'look.tint'],
    [{ tint: -1 }, 'look.tint'],
    [{ scale: NaN }, 'look.scale'],
    [{ alpha: 2 }, 'look.alpha'],
    [{ frame: [] }, 'look.frame'],
    [{ shape: 'cow' }, 'look.shape'],
    [{ face: true }, 'look.face'],
    [{ textrue: 'deer' }, 'textrue'],
    [{ behaviours: { flock: { depth: 1 } } }, 'look.behaviours.flock'],
    [{ directions: { north: 1 } }, 'north'],
    [{ directions: { up: { animation: 3 } } }, 'look.directions.up.animation'],
    [{ stride: 0 }, 'look.stride'],
    [{ origin: { x: 1 } }, 'look.origin.y'],
    [{ variants: { stag: { depth: 1 } } }, 'look.variants.stag'],
    [{ corpse: 'bones' }, 'look.corpse'],
  ])('is refused as %j, naming %s', (look, field) => {
    expect(() => create(look)).toThrow(field);
  });

  it('does not change how the world goes', () => {
    const [plain, dressed] = [create({}), create({ texture: 'deer', scale: 3, tint: '#ff8800' })];
    for (const sim of [plain, dressed]) sim.step(30);
    const places = (sim) => sim.agents().map((id) => sim.components.Position.x[id]);
    expect(places(dressed)).toEqual(places(plain));
  });

  it('has a JSON Schema', () => {
    const { look } = scenarioJsonSchema().properties.species.additionalProperties.properties;
    expect(look.properties.face.enum).toEqual(['rotate', 'flip', 'none']);
  });
});

describe('one agent’s look', () => {
  const LOOK = { variants: { stag: {} }, actions: { leap: {} } };

  function dress(sim) {
    const [first, second, third] = sim.agents();
    sim.setLook(first, { tint: '#ff8800', alpha: 0.5, scale: 2, frame: 'antlers', variant: 'stag' });
    sim.flash(second, 1);
    sim.play(second, 'leap');
    sim.setLook(third, { frame: 7 });
    sim.kill(third);
  }

  it('is a component of only those agents, which bitECS can take away and a new agent lacks', () => {
    const sim = create(LOOK);
    const [first, second, third] = sim.agents();
    const { Look } = sim.components;
    sim.setLook(first, { tint: 0, scale: 2 });
    sim.setLook(first, { alpha: 0.5, scale: null });
    sim.setLook(second, { variant: 'stag' });
    expect([...query(sim.world, [Look])].sort()).toEqual([first, second].sort());
    expect([first, third].map((id) => sim.lookOf(id))).toEqual([{ tint: 0, alpha: 0.5 }, {}]);
    removeComponent(sim.world, first, Look);
    sim.remove(second);
    sim.step();
    expect([first, sim.spawn('deer')].map((id) => sim.lookOf(id))).toEqual([{}, {}]);
  });

  it('is saved, on the living and the dead, and leaves the hash alone', () => {
    const [plain, dressed] = [create(LOOK), create(LOOK)];
    plain.kill(plain.agents()[2]);
    dress(dressed);
    const restored = restoreTerrarium(dressed.save());
    expect(restored.lookOf(restored.agents()[0])).toEqual({
      tint: 0xff8800,
      alpha: 0.5,
      scale: 2,
      frame: 'antlers',
      variant: 'stag',
    });
    expect(restored.corpses[0].look).toEqual({ frame: 7 });
    expect(restored.save()).toEqual(dressed.save());
    const hashes = [plain, dressed, restored].map((sim) => (sim.step(5), sim.hash()));
    expect(new Set(hashes).size).toBe(1);
  });

  it.each([
    [(sim, id) => sim.setLook(id, { tint: 1, variant: 'stga' }), /variant.*"deer".*"stga".*stag/],
    [(sim, id) => sim.setLook(id, { alpha: NaN }), 'look.alpha'],
    [(sim, id) => sim.setLook(id, { tnit: 1 }), 'tint'],
    [(sim, id) => sim.setLook(id), 'setLook: look'],
    [(sim, id) => sim.play(id, 'toString'), /action.*leap/],
    [(sim, id) => sim.flash(id, -1), 'flash: seconds'],
    [(sim) => sim.flash(999), 'living agent'],
    [(sim) => sim.lookOf(0), 'living agent'],
  ])('refuses %s, and changes nothing', (call, message) => {
    const sim = create(LOOK);
    const before = sim.save();
    expect(() => call(sim, sim.agents()[0])).toThrow(TerrariumError);
    expect(() => call(sim, sim.agents()[0])).toThrow(message);
    expect(sim.save()).toEqual(before);
  });
});
