import { readFileSync } from 'node:fs';
import { addEntity, createWorld, getAllEntities, query } from 'bitecs';
import { createTerrarium, restoreTerrarium, TerrariumError } from 'phaser-terrarium/core';
import { describe, expect, it } from 'vitest';
import { meddle, OPTIONS, SCENARIO, setUp } from './save-world.js';
import * as version2 from './save-world-v2.js';
import * as version3 from './save-world-v3.js';

const fixture = (name, encoding) => readFileSync(new URL(`../fixtures/${name}`, import.meta.url), encoding);

function played() {
  const sim = createTerrarium(SCENARIO, OPTIONS);
  const own = setUp(sim);
  meddle(sim, own);
  return { sim, ...own };
}

describe('a save', () => {
  it.each(['simd', 'js'])('continues beside the original through births and deaths (%s)', (kernel) => {
    const { sim, Scar, score } = played();
    const restored = restoreTerrarium(sim.save(), { ...OPTIONS, kernel });
    expect(restored.hash()).toBe(sim.hash());
    const copy = setUp(restored);
    expect([copy.score, restored.scenario]).toEqual([score, sim.scenario]);
    const scars = (world, component) =>
      [...query(world, [component])].sort().map((id) => [id, component.depth[id]]);
    expect(scars(restored.world, copy.Scar)).toEqual(scars(sim.world, Scar));

    const events = { spawned: 0, removed: 0 };
    for (const name in events) restored.on(name, () => events[name]++);
    for (let tick = 0; tick < 400; tick++) {
      sim.step();
      restored.step();
      expect([restored.hash(), restored.agents().join()]).toEqual([sim.hash(), sim.agents().join()]);
    }
    expect(Math.min(events.spawned, events.removed)).toBeGreaterThan(10);
  });

  it("goes into a game's own world, unless its ids are taken there", () => {
    const { sim } = played();
    const world = createWorld();
    const restored = restoreTerrarium(sim.save(), { ...OPTIONS, world });
    expect([restored.hash(), restored.agents()]).toEqual([sim.hash(), sim.agents()]);
    const entities = [...getAllEntities(world)];
    expect(() => restoreTerrarium(sim.save(), { ...OPTIONS, world })).toThrow(/already has an entity/);
    expect([...getAllEntities(world)]).toEqual(entities);
    expect(entities).not.toContain(addEntity(world));
  });

  it('of version 1 opens whole', () => {
    const expected = JSON.parse(fixture('save-v1.json'));
    const sim = restoreTerrarium(fixture('save-v1.bin'), OPTIONS);
    const { score } = setUp(sim);
    expect({ tick: sim.tick, hash: sim.hash(), agents: sim.agents(), score, scenario: sim.scenario }).toEqual(
      expected,
    );
    sim.step(100);
  });

  it.each(['save-v2.bin', 'save-v2.txt'])(
    'of version 2 opens whole from %s, and carries out its orders',
    (name) => {
      const sim = restoreTerrarium(fixture(name, name.endsWith('.txt') ? 'utf8' : null), version2.OPTIONS);
      // The working state of its orders is migrated, so its hash is another.
      expect(version2.factsOf(sim)).toEqual({ ...JSON.parse(fixture('save-v2.json')), hash: sim.hash() });
      const heard = [];
      sim.on('arrived', ({ species }) => heard.push(species));
      sim.on('removed', ({ species }) => heard.push(species));
      sim.step(2400);
      expect([heard[0], heard.filter((species) => species === 'soldier').length > 10]).toEqual([
        'hare',
        true,
      ]);
    },
  );

  it('of version 2 with no orders has the hash that it had', () => {
    expect(restoreTerrarium(fixture('save-v2-pond.txt', 'utf8')).hash()).toBe('7a890302f6f1238c');
  });

  it('of version 3 opens whole, and carries out its orders', () => {
    const sim = restoreTerrarium(fixture('save-v3.bin'), version3.OPTIONS);
    expect(version3.factsOf(sim)).toEqual(JSON.parse(fixture('save-v3.json')));
    const heard = { arrived: 0, crossed: 0, hit: 0 };
    for (const name in heard) sim.on(name, () => heard[name]++);
    sim.step(1200);
    expect(heard).toEqual({ arrived: 5, crossed: 5, hit: 1 });
  });

  it('with all that version 2 added continues beside the original', () => {
    const sim = createTerrarium(version2.SCENARIO, version2.OPTIONS);
    version2.meddle(sim);
    const restored = restoreTerrarium(sim.save(), { ...version2.OPTIONS, kernel: 'js' });
    for (const world of [sim, restored]) world.step(300);
    expect(version2.factsOf(restored)).toEqual(version2.factsOf(sim));
  });

  it('that is truncated, damaged, newer or no save at all gets a clear error', () => {
    const bytes = played().sim.save();
    const open = (input) => () => restoreTerrarium(input, OPTIONS);
    for (const length of [0, 3, 15, 16, 500, bytes.length - 1])
      expect(open(bytes.slice(0, length))).toThrow(/truncated/);
    for (let at = 0; at < bytes.length; at += at < 20 ? 1 : 97)
      expect(open(bytes.with(at, bytes[at] ^ 1))).toThrow(TerrariumError);
    expect(open(bytes.with(2000, bytes[2000] ^ 4))).toThrow(/damaged/);
    expect(open(bytes.with(4, 4))).toThrow(/version 4.*Upgrade/);
    expect(open(new TextEncoder().encode(JSON.stringify(SCENARIO)))).toThrow(/not a phaser-terrarium save/);
    for (const other of ['text', null, [1, 2]]) expect(open(other)).toThrow(/expected the Uint8Array/);
  });

  it('names a behaviour that is not registered, and a component that has changed', () => {
    const bytes = played().sim.save();
    expect(() => restoreTerrarium(bytes)).toThrow(/no behaviour named "spin".*options.behaviours/);
    const sim = restoreTerrarium(bytes, OPTIONS);
    expect(() => sim.registerComponent('Scar', { depth: new Uint8Array(sim.idLimit) })).toThrow(
      /depth: Float64Array/,
    );
  });

  it('as text is smaller than its bytes, opens whole, and is refused when it is not whole', () => {
    const { sim } = played();
    const text = sim.saveText();
    expect(text).toMatch(/^[ -~]+$/);
    expect(text.length).toBeLessThan(sim.save().length);
    expect(restoreTerrarium(`${text}\n`, OPTIONS).hash()).toBe(sim.hash());
    const changed = text.slice(0, 900) + (text[900] === 'A' ? 'B' : 'A') + text.slice(901);
    for (const broken of [text.slice(0, -40), text.slice(0, 30), changed, 'PTSZ1999999999:AAAA', 'PTSZ9:é'])
      expect(() => restoreTerrarium(broken, OPTIONS)).toThrow(/truncated|damaged/);
  });

  it('refuses registered state that JSON would lose', () => {
    const { sim, score } = played();
    score.meals = new Map();
    expect(() => sim.save()).toThrow(/state "score".meals: expected plain JSON/);
  });
});

it('a scenario of version 1 opens whole', () => {
  const scenario = JSON.parse(readFileSync(new URL('../fixtures/scenario-v1.json', import.meta.url)));
  const sim = createTerrarium(scenario);
  expect(sim.scenario).toMatchObject(scenario);
  sim.step(30);
});
