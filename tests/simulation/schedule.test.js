import {
  addComponent,
  addEntity,
  createWorld,
  entityExists,
  hasComponent,
  query,
  removeEntity,
} from 'bitecs';
import { TerrariumError } from 'phaser-terrarium/core';
import { describe, expect, it } from 'vitest';
import { create, motions, snapshot } from './support.js';

const POND = {
  species: { minnow: { count: 150 }, pike: { count: 6, hunts: ['minnow'] } },
  width: 300,
  height: 200,
};
const RELEASED =
  'binning sensing deciding cellMoves steering hunting avoiding moving consumption ecology life'.split(' ');
const BUILT_IN = create({}).systems;

describe('the schedule', () => {
  it('runs in order, with systems added, replaced, disabled and removed by name', () => {
    const sim = create(POND);
    const ran = [];
    for (const name of BUILT_IN) sim.replaceSystem(name, () => ran.push(name));
    const add = (name, placement) => sim.addSystem({ name, update: () => ran.push(name) }, placement);
    add('last');
    add('first', { before: 'binning' });
    add('wind', { after: 'steering', before: 'moving' });
    sim.disableSystem('life');
    sim.removeSystem('ecology');
    sim.step();
    expect(ran).toEqual(['first', ...BUILT_IN.slice(0, 5), 'wind', ...BUILT_IN.slice(5, -2), 'last']);
    expect(BUILT_IN.filter((name) => RELEASED.includes(name))).toEqual(RELEASED);
    sim.enableSystem('life');
    sim.step();
    expect(ran.slice(-2)).toEqual(['life', 'last']);
  });

  it("lets a user's system keep the name of a built-in that came later", () => {
    const sim = create({ species: { ant: { count: 1, behaviour: 'idle' } } });
    const later = BUILT_IN.filter((name) => !RELEASED.includes(name));
    const ran = [];
    for (const name of later) sim.addSystem({ name, update: () => ran.push(name) });
    sim.step();
    for (const name of later) sim.disableSystem(name);
    sim.on('arrived', () => ran.push('arrived'));
    sim.send('ant', { x: 400, y: 300 });
    sim.step(900);
    for (const name of later) sim.removeSystem(name);
    expect([later.includes('orders'), ran, sim.systems]).toEqual([true, [...later, 'arrived'], BUILT_IN]);
  });

  it('names the systems in an ordering error', () => {
    const sim = create(POND);
    const add = (name, placement) => () => sim.addSystem({ name, update() {} }, placement);
    expect(add('wind', { after: 'moving', before: 'steering' })).toThrow(/"wind".*"moving".*"steering"/);
    expect(add('wind', { after: 'movement' })).toThrow(/"movement".*Use one of: binning/);
    expect(add('moving')).toThrow(/"moving" is taken/);
    expect(sim.systems).toEqual(BUILT_IN);
  });

  it("is left alone by a user's system that draws from its own stream, asks questions and makes entities", () => {
    const [plain, busy] = [create(POND), create(POND)];
    for (const before of BUILT_IN) {
      const update = (sim) => {
        sim.nearest({ x: sim.random(before)() * 300, y: 100 });
        sim.each('pike', (agent) => agent.near('minnow'));
        if (sim.tick % 50 === 0) addEntity(sim.world);
      };
      busy.addSystem({ name: `before ${before}`, update }, { before });
    }
    for (const sim of [plain, busy]) {
      sim.on('consumed', () => sim.spawn('minnow'));
      sim.step(300);
    }
    expect(busy.agents()).not.toEqual(plain.agents());
    expect(motions(busy)).toEqual(motions(plain));
  });

  it('applies births and removals between systems, not under a running loop', () => {
    const sim = create(POND);
    const { Position } = sim.components;
    const visits = [];
    sim.disableSystem('consumption');
    sim.addSystem({
      name: 'renew',
      update() {
        for (const id of query(sim.world, [Position])) {
          visits.push(id);
          sim.remove(id);
          sim.spawn('minnow');
        }
      },
    });
    sim.step();
    expect([visits.length, new Set(visits).size]).toEqual([156, 156]);
    expect([sim.count('minnow'), sim.count('pike'), query(sim.world, [Position]).length]).toEqual([
      156, 0, 156,
    ]);
  });

  it('tells of spawns and removals after the tick, until told to stop', () => {
    const sim = create(POND);
    const heard = [];
    const stop = sim.on('spawned', (event) => heard.push(event));
    const id = sim.spawn('pike', { x: 5, y: 6 });
    expect(heard).toEqual([]);
    sim.step();
    stop();
    sim.spawn('pike');
    sim.step();
    expect(heard).toEqual([{ id, species: 'pike', x: 5, y: 6, parent: 0 }]);
  });
});

describe('bitECS', () => {
  it("holds the agents as real entities, beside a user's own components", () => {
    const sim = create(POND);
    const { Position, Velocity, CellIndex, Behaviour } = sim.components;
    const Tagged = {};
    const [pike] = sim.agents('pike');
    addComponent(sim.world, pike, Tagged);
    sim.step(200);
    expect(sim.count()).toBeLessThan(156);
    expect([...query(sim.world, [Position, Velocity, CellIndex, Behaviour])].sort()).toEqual(
      sim.agents().sort(),
    );
    expect([...query(sim.world, [Position, Tagged])]).toEqual([pike]);
    sim.remove(pike);
    expect(sim.spawn('minnow')).toBe(pike);
    expect(hasComponent(sim.world, pike, Tagged)).toBe(false);
  });

  it('may remove an agent directly', () => {
    const [direct, polite] = [create(POND), create(POND)];
    removeEntity(direct.world, direct.agents()[3]);
    polite.remove(polite.agents()[3]);
    addEntity(direct.world);
    for (const sim of [direct, polite]) sim.step(20);
    expect(direct.hash()).toBe(polite.hash());
  });

  it("can be a game's own world, which changes no result and is left as it was", () => {
    const world = createWorld();
    const own = Array.from({ length: 500 }, () => addEntity(world));
    for (const id of own.splice(0, 90)) removeEntity(world, id);
    const [hosted, alone] = [create(POND, { world }), create(POND)];
    for (const sim of [hosted, alone]) sim.step(200);
    expect([hosted.world === world, hosted.hash()]).toEqual([true, alone.hash()]);
    const agents = hosted.agents();
    hosted.destroy();
    expect(agents.some((id) => entityExists(world, id))).toBe(false);
    expect(own.every((id) => entityExists(world, id))).toBe(true);
  });

  it('refuses an id past the arrays, and says how to get more', () => {
    const sim = create({ capacity: 2, species: { a: { count: 0 } } }, { otherEntities: 1 });
    for (let i = 0; i < 3; i++) addEntity(sim.world);
    const hash = sim.hash();
    expect(() => sim.spawn('a')).toThrow(/options.otherEntities/);
    expect(sim.hash()).toBe(hash);
  });
});

describe("a user's faulty code", () => {
  const fail = () => {
    throw new Error('oops');
  };
  const first = (sim) => sim.agents()[0];
  const as = (update) => (sim) => {
    sim.addBehaviour({ name: 'mine', update });
    sim.configure('minnow', { behaviour: 'mine' });
  };
  const system = (update) => (sim) => sim.addSystem({ name: 'mine', update }, { before: 'sensing' });

  it.each([
    [/system "mine".*oops/, system(fail)],
    [/system "mine".*Position.x.*NaN/, system((sim) => (sim.components.Position.x[first(sim)] = NaN))],
    [
      /system "mine".*Velocity.y.*Infinity/,
      system((sim) => (sim.components.Velocity.y[first(sim)] = Infinity)),
    ],
    [/system "mine".*Heading.x/, system((sim) => (sim.components.Heading.x[first(sim)] = NaN))],
    [/system "mine".*a tick or a loop/, system((sim) => sim.step())],
    [/system "mine".*Save between ticks/, system((sim) => sim.save())],
    [/behaviour "mine".*oops/, as(fail)],
    [/behaviour "mine".*force.*NaN/, as((agent) => agent.push(0 / 0, 1))],
    [/behaviour "mine".*force.*NaN/, as((agent) => agent.steer(undefined, 1))],
    [/behaviour "mine".*setTopSpeed.*NaN/, as((agent) => agent.setTopSpeed(NaN))],
    [/behaviour "mine".*not the id of a living agent/, as((agent) => agent.offsetToAgent(0))],
    [
      /condition "mine".*oops/,
      (sim) => (
        sim.addCondition('mine', fail),
        sim.configure('minnow', { switches: [{ when: 'mine', to: 'vary' }] })
      ),
    ],
    [/listener to "ticked" \(fail\).*oops/, (sim) => sim.on('ticked', fail)],
    [
      /listener.*Position.y.*NaN/,
      (sim) => sim.on('ticked', () => (sim.components.Position.y[first(sim)] = NaN)),
    ],
    [/between ticks.*Position.x.*NaN/, (sim) => (sim.components.Position.x[first(sim)] = NaN)],
  ])('is named, and the tick is finished with the world whole: %s', (message, prepare) => {
    for (const kernel of ['simd', 'js']) {
      const sim = create(POND, { kernel });
      const heard = [];
      prepare(sim);
      sim.on('ticked', ({ tick }) => heard.push(tick));
      let error;
      try {
        sim.step(5);
      } catch (thrown) {
        error = thrown;
      }
      expect(error).toBeInstanceOf(TerrariumError);
      expect(error.message).toMatch(message);
      expect([sim.tick, heard]).toEqual([1, [1]]);
      expect(snapshot(sim).flatMap(Object.values).every(Number.isFinite)).toBe(true);
    }
  });

  it('may remove any agent in the middle of a behaviour', () => {
    const sim = create(POND);
    const updated = [];
    as((agent) => {
      updated.push(agent.id);
      sim.remove(sim.agents('minnow').at(-1));
      sim.remove(agent.id);
    })(sim);
    sim.step();
    expect([updated.length, sim.count('minnow'), sim.agents().length]).toEqual([75, 0, 6]);
  });

  it('may put an agent outside the world or inside an obstacle, and it is brought back', () => {
    const sim = create({ ...POND, obstacles: [{ x: 100, y: 100, radius: 30 }] });
    const { Position } = sim.components;
    const [out, buried] = sim.agents('pike');
    [Position.x[out], Position.x[buried], Position.y[buried]] = [-5000, 101, 100];
    sim.step();
    expect(Position.x[out]).toBeGreaterThanOrEqual(0);
    expect(Math.hypot(Position.x[buried] - 100, Position.y[buried] - 100)).toBeGreaterThan(30);
  });
});
