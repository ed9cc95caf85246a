import { expect, it } from 'vitest';
import { createTerrarium } from '../../../src/core.js';
import { ONE_CELL } from './ground.js';

const POND = {
  seed: 'pond',
  species: { minnow: { count: 150, corpse: 1 }, pike: { count: 4, hunts: ['minnow'], look: { depth: 5 } } },
  life: { cellSize: 8 },
};

function hashInNode(scenario, ticks) {
  const sim = createTerrarium({ width: 200, height: 120, ...scenario });
  sim.step(ticks);
  return sim.hash();
}

export function lifetime(on, { phaser }) {
  const play = on('HEADLESS');

  it('runs on the Phaser that it was asked for', async () => {
    expect(await play(({ Phaser }) => Phaser.VERSION)).toMatch(phaser === 4 ? /^4\./ : /^3\.90/);
  });

  it.each([
    ['WEBGL', 30],
    ['CANVAS', 60],
    ['HEADLESS', 144],
  ])('gives Node’s world, at the game’s size, on %s at %i frames a second', async (renderer, rate) => {
    const result = await on(renderer)(
      ({ terrarium, frames }, [scenario, rate]) => {
        const sim = terrarium.start(scenario);
        frames(2 * rate, 1000 / rate);
        return [sim.kernel, sim.hash()];
      },
      [POND, rate],
    );
    expect(result).toEqual(['simd', hashInNode(POND, 120)]);
  });

  it('follows its own pause, step and time scale, and the scene’s pause and sleep', async () => {
    const ticks = await play(({ scene, terrarium, frames }, scenario) => {
      const sim = terrarium.start(scenario);
      const changes = {
        running: () => {},
        paused: () => (terrarium.paused = true),
        stepped: () => terrarium.step(3),
        half: () => Object.assign(terrarium, { paused: false, timeScale: 0.5 }),
        triple: () => (terrarium.timeScale = 3),
        scenePaused: () => scene.sys.pause(),
        resumed: () => scene.sys.resume(),
        asleep: () => scene.sys.sleep(),
        awake: () => scene.sys.wake(),
        inactive: () => terrarium.view.setActive(false),
      };
      return Object.entries(changes).map(([name, change]) => {
        const before = sim.tick;
        change();
        frames(10);
        return [name, sim.tick - before];
      });
    }, POND);
    expect(Object.fromEntries(ticks)).toEqual({
      ...{ running: 10, paused: 0, stepped: 3, half: 5, triple: 30 },
      ...{ scenePaused: 0, resumed: 30, asleep: 0, awake: 30, inactive: 0 },
    });
  });

  it('runs several terrariums side by side, each at its own place and rate', async () => {
    const result = await on('WEBGL')(({ terrarium, frames, shot }) => {
      const views = [0xff0000, 0x00ff00, 0x0000ff].map((colour, at) => {
        const life = { density: 1, rate: 0, opacity: 1, colour };
        return terrarium.add({ width: 60, tickRate: 20 * (at + 1), life }, { x: 70 * at });
      });
      frames(30);
      views[1].destroy();
      frames(30);
      return {
        ticks: views.map(({ sim }) => sim.tick),
        row: [30, 65, 100, 170].map((x) => `${shot().at(x, 60)}`),
      };
    });
    expect(result).toEqual({ ticks: [20, 20, 60], row: ['255,0,0', '0,0,0', '0,0,0', '0,0,255'] });
  });

  it('continues a restored save, and may be replaced from inside a listener', async () => {
    const result = await on('CANVAS')(({ terrarium, restoreTerrarium, frames }, scenario) => {
      const first = terrarium.start(scenario);
      frames(20);
      const saved = first.save();
      first.on('ticked', ({ tick }) => tick === 30 && terrarium.start(restoreTerrarium(saved)));
      frames(3, 1000 / 15);
      frames(25);
      return [first.tick, terrarium.sim.hash()];
    }, POND);
    expect(result).toEqual([30, hashInNode(POND, 45)]);
  });

  it('takes its agents out of a game’s own bitECS world when it is replaced or ends', async () => {
    const counts = await play(({ bitecs, terrarium, frames }) => {
      const world = bitecs.createWorld();
      bitecs.addEntity(world);
      const start = () => terrarium.start({ capacity: 5000, species: { ant: { count: 5000 } } }, { world });
      return [start, start, start, () => terrarium.stop()].map((change) => {
        change();
        frames();
        return bitecs.getAllEntities(world).length;
      });
    });
    expect(counts).toEqual([5001, 5001, 5001, 1]);
  });

  it('loads scenarios, patterns and growth programs through the loader', async () => {
    const counts = await play(async ({ scene, terrarium }, program) => {
      const url = (contents) => URL.createObjectURL(new Blob([contents]));
      const glider = '\uFEFFx = 3, y = 3\r\nbo$2bo$3o!';
      const layers = { wide: { type: 'life', pattern: 'utf-16' }, moss: { type: 'growth', program: 'moss' } };
      scene.load.json('garden', url(JSON.stringify({ life: { pattern: 'glider' }, layers })));
      scene.load.text('glider', url(glider)).text('moss', url(program));
      scene.load.binary('utf-16', url(Uint16Array.from(glider, (letter) => letter.charCodeAt(0))));
      await new Promise((resolve) => scene.load.once('complete', resolve).start());
      return [
        ...terrarium.start('garden').layers.map((layer) => layer.count()),
        scene.cache.json.get('garden').life.pattern,
      ];
    }, ONE_CELL);
    expect(counts).toEqual([5, 5, 1, 'glider']);
  });

  it('keeps the released functions that take the view first, and `extras`', async () => {
    const result = await play((stage, scenario) => {
      const { scene, terrarium, extras, frames } = stage;
      const sim = terrarium.start(scenario, { extras });
      const { view } = terrarium;
      const pointer = Object.assign(scene.input.activePointer, { x: 30, y: 40 });
      const player = scene.add.image(30, 40, 'dot');
      const { id } = stage.track(view, player, 'pike');
      const links = [
        stage.addObstacles(view, scene.add.rectangle(150, 50, 10, 10)),
        stage.overlap(view, player, () => {}, 'minnow'),
        stage.bindSprites(view, 'minnow', { useLook: false }),
        stage.showObstacles(view, { colour: 0 }),
        stage.showLattice(view, { alpha: 1 }),
        stage.showDebug(view, { timing: false }),
      ];
      frames();
      return {
        links: links.map((link) => typeof link.destroy),
        obstacles: sim.obstacles.size,
        places: [stage.pointAt(view, pointer), stage.positionOf(view, id)],
        found: stage.agentsAt(view, pointer, 1, 'pike').includes(id),
      };
    }, POND);
    const place = { x: 30, y: 40 };
    expect(result).toMatchObject({ obstacles: 1, places: [place, place], found: true });
    expect(result.links).toEqual(Array(6).fill('function'));
  });

  it('names what is wrong with a call, and leaves the running world alone', async () => {
    const { messages, before, after } = await on('WEBGL')((stage, scenario) => {
      const { scene, terrarium, refusal, frames } = stage;
      const early = refusal(() => terrarium.sim);
      const sim = terrarium.start(scenario);
      const { view } = terrarium;
      const player = scene.add.image(10, 10, 'dot');
      view.track(player, 'pike');
      const dressed = (look) => ({ life: {}, species: { fine: {}, deer: { look } } });
      const state = () => [
        terrarium.sim === sim,
        sim.hash(),
        scene.children.length,
        view.length,
        scene.textures.getTextureKeys(),
      ];
      const destroyed = scene.add.group();
      destroyed.destroy();
      frames();
      const before = state();
      const calls = {
        'species.deer.speed': () => terrarium.start({ species: { deer: { speed: -1 } } }),
        'species.deer.look.texture': () => terrarium.start(dressed({ texture: 'deer' })),
        'species.deer.look.frame: ': () =>
          view.run({ species: { pike: {}, deer: { look: { texture: 'flags', frame: 'green' } } } }),
        'look.frame needs a texture': () => terrarium.start(dressed({ frame: 1 })),
        'look.corpse.animation': () => terrarium.add(dressed({ corpse: { animation: 'rot' } })),
        'JSON file named "pond"': () => terrarium.start('pond'),
        'scenario: expected an object': () => terrarium.start(null),
        'options.x': () => terrarium.start({}, { x: NaN }),
        'field named "dpeth"': () => terrarium.start({}, { dpeth: 1 }),
        'showObstacles.options.colour': () => view.showObstacles({ colour: 'red' }),
        'Open a save with restoreTerrarium': () => view.run(terrarium.sim.save()),
        'agentsAt: radius': () => view.agentsAt(scene.input.activePointer, 'pike'),
        "consumed: it is the simulation's event": () => view.on('consumed', () => {}),
        'Use sim.on': () => view.once('ticked', () => {}),
        "spawned: it is the simulation's": () => view.addListener('spawned', () => {}),
        'options.extras': () => terrarium.start({}, { extras: true }),
        'species named "pike"': () => view.run({}),
        timeScale: () => (terrarium.timeScale = -1),
        'step.ticks': () => terrarium.step(0.5),
        'track: there is no species': () => view.track(player, 'pkie'),
        'track: expected a living Game Object': () => view.track({ x: 1, y: 1 }, 'pike'),
        'addObstacles: expected': () => view.addObstacles(undefined),
        'overlap.callback': () => view.overlap(player),
        'pointer: expected': () => view.agentsAt(),
        positionOf: () => view.positionOf(0),
        'bindSprites.options.group': () => view.bindSprites('pike', { group: [] }),
        'a living Phaser group': () => view.bindSprites('pike', { group: destroyed }),
        'showDebug.options.limit': () => view.showDebug({ limit: -1 }),
        'showLattice: it needs a view': () => stage.showLattice(terrarium),
      };
      const messages = Object.entries(calls).map(([expected, call]) => [expected, refusal(call)]);
      return { messages: [['terrarium.start first', early], ...messages], before, after: state() };
    }, POND);
    for (const [expected, message] of messages) expect(message).toContain(expected);
    expect(after).toEqual(before);
  });

  it.each(['WEBGL', 'CANVAS', 'HEADLESS'])(
    'leaves nothing behind after twenty restarts on %s',
    async (renderer) => {
      const { first, last, ticks } = await on(renderer)((stage, scenario) => {
        const { game, scene, terrarium, frames } = stage;
        const gl = game.renderer?.gl;
        const live = {};
        const count = (owner, kind, suffix = '') => {
          const objects = (live[kind] ??= new Set());
          const [create, remove] = ['create', 'delete'].map((verb) =>
            owner[verb + kind + suffix].bind(owner),
          );
          owner[`create${kind}${suffix}`] = (...args) => [...objects.add(create(...args))].at(-1);
          owner[`delete${kind}${suffix}`] = (object) => objects.delete(object) && remove(object);
        };
        if (gl) {
          for (const kind of ['Buffer', 'Texture', 'Program', 'Shader']) count(gl, kind);
          if (gl.createVertexArray) count(gl, 'VertexArray');
          else count(gl.getExtension('OES_vertex_array_object'), 'VertexArray', 'OES');
        }

        const sims = [];
        scene.create = () => {
          sims.push(terrarium.start(scenario, { layerDepth: -1 }), terrarium.add(scenario).sim);
          const { view } = terrarium;
          const player = scene.physics.add.image(50, 50, 'dot');
          view.track(player, 'pike');
          view.overlap(player, () => {});
          view.addObstacles(scene.physics.add.staticGroup(scene.add.rectangle(150, 50, 10, 10)));
          view.bindSprites('pike');
          view.showLattice();
          view.showObstacles();
          view.showDebug({ limit: 2, timing: false });
        };
        const restart = () => {
          terrarium.paused = true;
          scene.scene.restart();
          frames(2);
          const emitters = [
            scene.events,
            game.events,
            game.renderer,
            game.scale,
            game.textures,
            game.anims,
          ].filter(Boolean);
          return {
            listeners: emitters.map((emitter) =>
              emitter
                .eventNames()
                .map((name) => emitter.listenerCount(name))
                .reduce((a, b) => a + b, 0),
            ),
            textures: game.textures.getTextureKeys().length,
            objects: scene.children.length,
            webgl: Object.entries(live).map(([kind, objects]) => [kind, objects.size]),
          };
        };
        const reports = Array.from({ length: 21 }, restart);
        return { first: reports[1], last: reports[20], ticks: sims.map(({ tick }) => tick) };
      }, POND);
      expect(last).toEqual(first);
      expect(ticks).toEqual(Array(42).fill(2));
    },
  );
}
