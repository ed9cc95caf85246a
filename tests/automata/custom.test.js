import { describe, expect, it } from 'vitest';
import { createTerrarium, defineLayer, restoreTerrarium, TerrariumError } from '../../src/core.js';
import { createCave, dig } from '../../src/scenes/gallery/worlds/cave.js';
import { createWildfire, ignite, wildfire } from '../../src/scenes/gallery/worlds/wildfire.js';
import { randomFrom } from '../space/support.js';

const statesUpTo = (count) => Object.fromEntries(Array.from({ length: count }, (_, i) => [`s${i}`, {}]));
const noise = (cell, states) => Math.floor(cell.random() * Object.keys(states).length);

/** A world whose one layer runs a generation a tick. */
function worldOf(rule, settings = {}, scenario = {}) {
  const layers = { it: { type: 'custom', rule: 'test', cellSize: 10, rate: 60, ...settings } };
  const options = { layers: [defineLayer({ name: 'test', states: statesUpTo(2), update() {}, ...rule })] };
  const sim = createTerrarium({ seed: 1, width: 130, height: 104, layers, ...scenario }, options);
  return { sim, layer: sim.layer('it', 'custom'), options };
}

const cellsOf = (layer) =>
  Array.from({ length: layer.columns * layer.rows }, (_, i) => ({
    column: i % layer.columns,
    row: Math.floor(i / layer.columns),
  }));
const valuesOf = (layer) => cellsOf(layer).map(({ column, row }) => layer.get(column, row));

describe.each([
  ['square', true, 1.5],
  ['square', false, 1.1],
  ['hex', true, 1.1],
])('%s cells (corners: %s)', (shape, corners, touching) => {
  const scenarioFor = (edges) => ({
    edges,
    width: 130,
    height: shape === 'hex' ? 104 : 100,
    grid: { shape, cellSize: 10 },
  });

  it.each(['wrap', 'bounce'])(
    'count as neighbours the cells whose centres are closest, with %s edges',
    (edges) => {
      const counted = [];
      const update = (cell) => void counted.push([1, 7, 8, 9].map((state) => cell.count(state)));
      const { sim, layer } = worldOf(
        { states: statesUpTo(10), start: noise, update },
        { shape, corners },
        scenarioFor(edges),
      );
      sim.step();
      const fold = (offset, size) => (edges === 'wrap' ? offset - size * Math.round(offset / size) : offset);
      const cells = cellsOf(layer).map((cell) => ({
        ...sim.grid.centreOf(cell),
        state: layer.get(cell.column, cell.row),
      }));
      const expected = cells.map((cell) => {
        const near = cells.filter(
          (other) =>
            other !== cell &&
            Math.hypot(fold(other.x - cell.x, sim.width), fold(other.y - cell.y, sim.height)) < 10 * touching,
        );
        return [1, 7, 8, 9].map((state) => near.filter((other) => other.state === state).length);
      });
      expect(counted).toEqual(expected);
    },
  );

  it('are drawn, found and terrain just where getAt has them', () => {
    const states = {
      bare: {},
      water: { colour: '#0000ff', terrain: 'water' },
      rock: { colour: 0xff0000, terrain: 'wall' },
    };
    const { sim, layer } = worldOf(
      { states, start: noise, update: noise },
      { shape, corners },
      scenarioFor('bounce'),
    );
    const random = randomFrom(1);
    const pixels = new Uint8ClampedArray(4 * layer.columns * layer.rows * 100);
    for (let i = 0; i < 900; i++) {
      const [x, y] = [Math.floor(random() * sim.width) + 0.5, Math.floor(random() * sim.height) + 0.5];
      if (i % 50 === 0) sim.step();
      if (i % 7 === 0) layer.setAt(x, y, i % 3);
      const { column, row } = sim.grid.cellAt({ x, y });
      const state = layer.get(column, row);
      expect(layer.getAt(x, y)).toBe(i % 7 === 0 ? i % 3 : state);
      if (
        [-0.02, 0.02].every((d) => layer.getAt(x + d, y + d) === state && layer.getAt(x + d, y - d) === state)
      )
        expect(sim.terrainAt({ x, y }), `${[x, y]}`).toBe(['ground', 'water', 'wall'][state]);
      if (i % 30 !== 0) continue;
      layer.draw(pixels, 10);
      const at = 4 * ((y - 0.5) * layer.columns * 10 + x - 0.5);
      expect(pixels.subarray(at, at + 4).join()).toBe(['0,0,0,0', '0,0,255,255', '255,0,0,255'][state]);
      const away = (point) => Math.hypot(point.x - x, point.y - y);
      const rocks = cellsOf(layer).filter((cell) => layer.get(cell.column, cell.row) === 2);
      const least = Math.min(...rocks.map((cell) => away(sim.grid.centreOf(cell))));
      expect(away(layer.nearest({ x, y }, 2, least + 0.01))).toBeCloseTo(least);
      expect(layer.nearest({ x, y }, 2, Math.max(least - 0.01, 0))).toBeNull();
      expect(away(layer.nearest({ x, y }, 2))).toBeCloseTo(least);
    }
  });
});

describe('a rule', () => {
  it('reads far cells, across a wrapping edge or not', () => {
    for (const edges of ['wrap', 'dead']) {
      const { sim, layer } = worldOf({ update: (cell) => cell.at(-3, 2) }, { edges });
      expect(() => layer.nearest({ x: 1e17, y: 0 }, 1, Infinity)).toThrow(/nearest: expected a point/);
      layer.set(11, 1, 1);
      layer.set(2, 5, 1);
      sim.step();
      expect([layer.get(5, 3), layer.get(1, 10), layer.count()]).toEqual(
        edges === 'wrap' ? [1, 1, 2] : [1, 0, 1],
      );
    }
  });

  it('has fair chances, which differ by seed and by generation', () => {
    const rule = { params: { share: 0.5 }, update: (cell, _, { share }) => +cell.chance(share) };
    const [one, other] = [1, 2].map((seed) =>
      worldOf(rule, { cellSize: 1, params: { share: 0.2 } }, { seed }),
    );
    const [first, beside, second] = [one, other, one].map(({ sim, layer }) => (sim.step(), valuesOf(layer)));
    const shareOf = (test) => first.filter(test).length / first.length;
    expect(shareOf((alive) => alive)).toBeCloseTo(0.2, 1);
    for (const values of [beside, second, first.slice(1), first.slice(130)])
      expect(shareOf((alive, i) => alive && values[i])).toBeCloseTo(0.04, 2);
  });

  it('is saved, hashed and replayed', () => {
    const rule = { ...wildfire, name: 'test', params: { ...wildfire.params, lightning: 0.01 } };
    const { sim, layer, options } = worldOf(rule, { shape: 'hex' }, { edges: 'wrap' });
    const recorder = sim.createRecorder({ ...options, apply() {} });
    sim.step(11);
    const [copy, before] = [restoreTerrarium(sim.save(), options), sim.hash()];
    for (const each of [sim, copy]) each.step(20);
    expect(copy.hash()).toBe(sim.hash());
    expect(recorder.seek(11).hash()).toBe(before);
    layer.set(0, 0, layer.get(0, 0) === 0 ? 1 : 0);
    expect(copy.hash()).not.toBe(sim.hash());
    expect(() => restoreTerrarium(sim.save())).toThrow(/no rule named "test".*options\.layers/);
    const fewer = { name: 'test', states: statesUpTo(2), update() {} };
    expect(() => restoreTerrarium(sim.save(), { layers: [fewer] })).toThrow(/more states/);
  });

  it('is grazed only where it is food', () => {
    const states = { bare: {}, stubble: {}, grass: { grazed: 'stubble' }, thistle: {} };
    const start = (cell, { grass, thistle }) => (cell.column % 2 ? grass : thistle);
    const species = {
      sheep: { count: 20, behaviour: 'graze', energy: { drain: 10 }, grazes: { layer: 'it' } },
    };
    const { sim, layer } = worldOf({ states, start }, { shape: 'hex' }, { species });
    const thistles = layer.count(3);
    sim.step(200);
    expect(layer.count(1)).toBeGreaterThan(30);
    expect([layer.count(0), layer.count(3)]).toEqual([0, thistles]);
  });

  it.each([
    [
      (cell) => (cell.column === 4 && cell.row === 2 ? 2 : 1),
      /column 4 and row 2: it returned 2, where a state from 0 to 1/,
    ],
    [() => 0.5, /it returned 0\.5/],
    [() => true, /it returned true/],
    [(cell, { misspelt }) => cell.count(misspelt), /count was given undefined/],
    [(cell, _, { misspelt }) => +cell.chance(misspelt), /chance: expected a number/],
    [(cell) => cell.neighbours.length, /Cannot read/],
  ])('is named when it fails, and the tick goes on (%#)', (update, message) => {
    const { sim, layer } = worldOf({ update });
    expect(() => sim.step()).toThrow(/^The layer "it" failed: the rule "test"/);
    expect(() => sim.step()).toThrow(message);
    expect([sim.tick, layer.generation, layer.count()]).toEqual([2, 0, 0]);
    expect(() => worldOf({ start: update })).toThrow(TerrariumError);
  });

  it.each([
    [{ update: undefined }, {}, /options\.layers\.0\.update is missing/],
    [{ states: statesUpTo(257) }, {}, /2 to 256 states/],
    [{ states: { bare: {}, grass: { grazed: 'bear' } } }, {}, /grass\.grazed: .*Did you mean "bare"/],
    [{}, { rule: 'tset' }, /layers\.it\.rule: .*Did you mean "test"/],
    [{ states: { empty: {}, 1: {}, 2: {} } }, {}, /states: the name "1" is a number/],
    [{ params: { winds: [1] } }, { params: { winds: {} } }, /params\.winds: .*list/],
    [{ params: { wind: 1 } }, { params: { wnid: 2 } }, /layers\.it\.params: .*Did you mean "wind"/],
    [{ params: { wind: 1 } }, { params: { wind: '2' } }, /params\.wind: .*number/],
    [{}, { shape: 'hex', cellSize: 0.01 }, /size limit/],
  ])('is refused by field (%#)', (rule, settings, message) => {
    expect(() => worldOf(rule, settings)).toThrow(message);
  });
});

describe("the gallery's", () => {
  it('wildfire is fled, and its scar grows over', () => {
    const [fled, stayed] = [true, false].map((fleeing) => {
      const sim = createWildfire(1, 'square', 0.3, fleeing);
      let burnt = 0;
      sim.on('removed', ({ cause }) => (burnt += cause === 'killed'));
      ignite(sim, { x: 500, y: 300 });
      sim.step(7 * sim.tickRate);
      return { burnt, meadow: sim.layer('meadow') };
    });
    expect(stayed.burnt).toBeGreaterThan(20);
    expect(fled.burnt).toBeLessThan(stayed.burnt / 3);
    const { meadow } = fled;
    const green = () =>
      (meadow.count(meadow.states.grass) + meadow.count(meadow.states.shoots)) /
      (meadow.columns * meadow.rows);
    expect(green()).toBeLessThan(0.7);
    for (let tick = 0; tick < 2400; tick++) meadow.advance(tick);
    expect(green()).toBeGreaterThan(0.7);
  });

  it.each(['square', 'hex'])('cave of %s cells holds bats off its rock, and fish in its pools', (shape) => {
    const sim = createCave(1, { shape, open: 0.55, generations: 6 });
    const layer = sim.layer('cave');
    const open = layer.count();
    dig(sim, 500, 5);
    sim.step(60);
    const under = (species) =>
      new Set(sim.agents(species).map((id) => layer.getAt(sim.agent(id).x, sim.agent(id).y)));
    expect(layer.count()).toBeGreaterThan(open);
    expect(under('bat')).toEqual(new Set([layer.states.floor, layer.states.pool]));
    expect(under('fish')).toEqual(new Set([layer.states.pool]));
  });
});
