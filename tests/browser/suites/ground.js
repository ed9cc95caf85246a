import { expect, it } from 'vitest';

/** A growth program with one young, white cell. */
export const ONE_CELL = `DIM N = 10; X = 10; Y = 6.
VAR Moss : 3 : (255, 255, 255) -> (255, 255, 255).
STARTUP Moss (4, 2) = 3.
BEGIN END`;

export function ground(play) {
  it.each(['life', 'elementary'])(
    'shows every cell of a %s layer as it runs, up to the world’s edge',
    async (type) => {
      const { wrong, alive, outside } = await play(({ terrarium, frames, shot }, type) => {
        const cells = { type, cellSize: 7, colour: 0xffffff, opacity: 1, rate: 30 };
        const sim = terrarium.start({ seed: 1, width: 150, height: 100, layers: { cells } }, { x: 10, y: 5 });
        frames(20);
        const layer = sim.layer('cells');
        layer.setAt(149, 99, 1);
        const picture = shot();
        let wrong = 0;
        for (let y = 1; y < 100; y += 7) {
          for (let x = 1; x < 150; x += 7) wrong += picture.at(x + 10, y + 5)[0] !== 255 * layer.getAt(x, y);
        }
        return { wrong, alive: layer.count(), outside: [picture.at(161, 104), picture.at(159, 105.5)] };
      }, type);
      expect(alive).toBeGreaterThan(10);
      expect(wrong).toBe(0);
      expect(outside.flat()).toEqual([0, 0, 0, 0, 0, 0]);
    },
  );

  it('shows scent by its strength, over the layers below it', async () => {
    const colour = await play(({ terrarium, shot }) => {
      const scent = { type: 'pheromone', cellSize: 9, colour: 0xff0000, opacity: 1 };
      const sim = terrarium.start({ life: { density: 1, colour: 0x0000ff, opacity: 1 }, layers: { scent } });
      sim.layer('scent').deposit(49, 31, 0.25);
      return shot().at(49, 31);
    });
    // A quarter of the saturation is painted half opaque.
    [128, 0, 127].forEach((channel, at) => expect(Math.abs(colour[at] - channel)).toBeLessThan(4));
  });

  it('draws growth in its five ways', async () => {
    const areas = await play(
      ({ terrarium, shot }, program) =>
        ['point', 'square', 'sized-square', 'circle', 'sized-circle'].map((shape) => {
          terrarium.start({ layers: { moss: { type: 'growth', program, shape, cellSize: 20 } } });
          return shot().light().amount;
        }),
      ONE_CELL,
    );
    const [point, square, sizedSquare, circle, sizedCircle] = areas;
    expect(square).toBe(400);
    expect(circle / square).toBeCloseTo(Math.PI / 4, 1);
    expect(sizedSquare / square).toBeLessThan(0.5);
    expect(sizedCircle / sizedSquare).toBeCloseTo(Math.PI / 4, 1);
    expect(point).toBeCloseTo(1, 0);
  });

  it('draws obstacles only when asked, where the simulation has them', async () => {
    const { unasked, wrong, blocked } = await play(({ terrarium, shot }) => {
      const points = [
        [120, 10],
        [190, 10],
        [150, 30],
        [190, 60],
      ].map(([x, y]) => ({ x, y }));
      const obstacles = [{ x: 30, y: 30, radius: 20 }, { points }, { column: 2, row: 4 }];
      const scenario = { grid: { shape: 'hex', cellSize: 20 }, obstacles };
      terrarium.start(scenario);
      const unasked = shot().light().amount;
      const sim = terrarium.start(scenario);
      terrarium.view.showObstacles({ colour: '#ffffff' });
      const gone = sim.addObstacle({ x: 70, y: 10, width: 30, height: 30 });
      shot();
      sim.removeObstacle(gone);
      sim.addObstacle({ x: 100, y: 80, width: 50, height: 20 });
      const picture = shot();
      let [wrong, blocked] = [0, 0];
      for (let y = 0.5; y < 120; y++) {
        for (let x = 0.5; x < 200; x++) {
          blocked += sim.isBlocked({ x, y });
          wrong += sim.isBlocked({ x, y }) !== picture.at(x, y)[0] > 127;
        }
      }
      return { unasked, wrong, blocked };
    });
    expect(unasked).toBe(0);
    expect(wrong / blocked).toBeLessThan(0.02);
  });

  it('draws each terrain in a colour of its own, later shapes over earlier ones, and a fence as a line', async () => {
    const { colours, fence } = await play(({ terrarium, shot }) => {
      const names = [undefined, 'water', 'lava', 'ice', 'road', 'ground'];
      const strips = names.map((terrain, at) => ({
        x: 20 * at,
        y: 0,
        width: 120 - 20 * at,
        height: 30,
        terrain,
      }));
      const points = [
        [10, 50],
        [90, 50],
        [90, 110],
      ].map(([x, y]) => ({ x, y }));
      terrarium.start({ obstacles: [...strips, { points, closed: false }] });
      terrarium.view.showObstacles({ colour: 0xffffff, terrain: { road: '#ff0000' } });
      const picture = shot();
      return {
        colours: strips.map(({ x }) => `${picture.at(x + 10, 15)}`),
        fence: [picture.at(50, 50)[0], picture.at(80, 70)[0]],
      };
    });
    expect(new Set(colours).size).toBe(6);
    expect([colours[0], colours[4], colours[5]]).toEqual(['255,255,255', '255,0,0', '0,0,0']);
    expect(fence).toEqual([255, 0]);
  });

  it('shows terrain, orders, ways and solid bodies in the debug view, and changes nothing', async () => {
    const { terrain, orders, ways, bodies, same } = await play(
      ({ terrarium, createTerrarium, frames, shot }) => {
        const obstacles = [{ x: 90, y: 0, width: 20, height: 80, terrain: 'water' }];
        const ox = {
          count: 0,
          radius: 4,
          speed: 5,
          solid: true,
          behaviour: 'idle',
          terrain: { water: 0 },
          look: { visible: false },
        };
        const scenario = { seed: 1, width: 200, height: 120, obstacles, species: { ox } };
        const [sim, unwatched] = [terrarium.start(scenario), createTerrarium(scenario)];
        for (const each of [sim, unwatched]) {
          each.spawn('ox', { x: 20, y: 100 });
          const id = each.spawn('ox', { x: 40, y: 20, vx: 0, vy: 0, traits: { size: 2 } });
          each.send(id, [
            { x: 160, y: 20 },
            { x: 160, y: 60 },
          ]);
        }
        frames(3);
        const marks = [
          'bins',
          'sight',
          'forces',
          'targets',
          'behaviours',
          'timing',
          'terrain',
          'orders',
          'ways',
          'bodies',
        ];
        const only = (mark, ...places) => {
          const debug = terrarium.view.showDebug({
            ...Object.fromEntries(marks.map((each) => [each, each === mark])),
            limit: 1,
          });
          frames();
          const picture = shot();
          debug.destroy();
          const isLit = (x, y) =>
            [-1, 0, 1].some((off) => [picture.at(x + off, y), picture.at(x, y + off)].flat().some(Boolean));
          return places.map((place) => isLit(...place));
        };
        const seen = {
          terrain: only('terrain', [100, 60], [130, 60]),
          orders: only('orders', [100, 20], [160, 40], [100, 86]),
          ways: only('ways', [100, 20], ...[82, 85, 88, 91, 94].map((y) => [100, y])),
          bodies: only('bodies', [40, 12], [40, 17], [20, 96]),
        };
        unwatched.step(sim.tick);
        return { ...seen, same: sim.hash() === unwatched.hash() };
      },
    );
    expect({ terrain, orders, bodies, same }).toEqual({
      terrain: [true, false],
      orders: [true, true, false],
      bodies: [true, false, false],
      same: true,
    });
    // It goes round the end of the water.
    expect([ways[0], ways.includes(true)]).toEqual([false, true]);
  });

  it.each(['hex', 'square'])('draws the lines of a %s lattice between its cells', async (shape) => {
    const { centres, corners, after } = await play(({ terrarium, shot }, shape) => {
      const { grid } = terrarium.start({ height: 110, grid: { shape, cellSize: 23 } });
      const lattice = terrarium.view.showLattice({ alpha: 1 });
      const picture = shot();
      const cells = Array.from({ length: grid.columns * grid.rows }, (_, at) => ({
        column: at % grid.columns,
        row: Math.floor(at / grid.columns),
      }));
      const brightness = (points) =>
        points
          .filter(({ x, y }) => x > 1 && x < 199 && y > 1 && y < 109)
          .map(({ x, y }) => picture.at(x, y)[0]);
      lattice.destroy();
      return {
        centres: brightness(cells.map((cell) => grid.centreOf(cell))),
        corners: brightness(cells.flatMap((cell) => grid.cornersOf(cell))),
        after: shot().light().amount,
      };
    }, shape);
    expect(Math.max(...centres)).toBe(0);
    expect(Math.min(...corners)).toBeGreaterThan(100);
    expect(after).toBe(0);
  });

  it('shows sight, targets and times in the debug view, and changes nothing', async () => {
    const result = await play(({ scene, terrarium, createTerrarium, frames, shot }) => {
      const look = { visible: false };
      const species = {
        hare: { count: 0, look },
        fox: { count: 0, hunts: ['hare'], sight: 50, fieldOfView: 360, behaviour: 'hunt', look },
      };
      const scenario = { seed: 1, width: 200, height: 120, species };
      const [sim, unwatched] = [terrarium.start(scenario), createTerrarium(scenario)];
      const [[hare, fox]] = [sim, unwatched].map((each) => [
        each.spawn('hare', { x: 130, y: 60, puppet: true }),
        each.spawn('fox', { x: 90, y: 60, vx: 10, vy: 0 }),
      ]);
      const only = (mark) => {
        const off = {
          bins: false,
          sight: false,
          forces: false,
          targets: false,
          behaviours: false,
          timing: false,
        };
        const debug = terrarium.view.showDebug({ ...off, [mark]: true, species: 'fox' });
        frames(1);
        const { x, y } = terrarium.view.positionOf(fox);
        const text = scene.children.list.flatMap(({ list }) => list).map((child) => child.text ?? '');
        const seen = { ...shot().light(), fox: { x, y }, text: text.join('\n') };
        debug.destroy();
        return seen;
      };
      const marks = ['sight', 'targets', 'forces', 'bins', 'timing', 'behaviours'].map((mark) => [
        mark,
        only(mark),
      ]);
      unwatched.step(sim.tick);
      return {
        ...Object.fromEntries(marks),
        hareX: sim.components.Position.x[hare],
        systems: sim.systems,
        same: sim.hash() === unwatched.hash(),
        after: shot().light().amount,
      };
    });
    const { sight, targets, forces, bins, timing, behaviours } = result;
    expect(Math.abs(sight.x - sight.fox.x)).toBeLessThan(3);
    expect(sight.amount / (2 * Math.PI * 50 * 0.35)).toBeCloseTo(1, 0);
    expect(Math.abs(targets.x - (targets.fox.x + result.hareX) / 2)).toBeLessThan(2);
    expect(forces.x).toBeGreaterThan(forces.fox.x + 2);
    expect(bins.amount).toBeGreaterThan(30);
    for (const system of result.systems)
      expect(timing.text).toMatch(new RegExp(`${system} +\\d+\\.\\d\\d ms`));
    expect(behaviours.text).toMatch(/hunt +1/);
    expect(result).toMatchObject({ same: true, after: 0 });
  });
}
