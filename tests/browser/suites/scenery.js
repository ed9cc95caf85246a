// How a view's picture lies in the scene: sorted among its objects, repeated, projected, scrolled and hidden.
import { expect, it } from 'vitest';

export function scenery(play, { renderer }) {
  it.each([
    [3, false],
    [20, false],
    [3, true],
  ])(
    'sorts %i species, each with its own texture, among Images as Phaser sorts by depth (Sprites: %s)',
    async (kinds, bound) => {
      const { unsorted, sorted } = await play(
        ({ Phaser, scene, terrarium, shot }, [kinds, bound]) => {
          const random = new Phaser.Math.RandomDataGenerator(['sorting']);
          const keys = Array.from({ length: kinds + 1 }, (_, at) => {
            const texture = scene.textures.createCanvas(`kind ${at}`, 16, 24);
            texture.context.fillStyle = `rgb(${(at % 3) * 120} ${(Math.floor(at / 3) % 3) * 120} ${60 + Math.floor(at / 9) * 90})`;
            texture.context.fillRect(0, 0, 16, 24);
            return texture.refresh().key;
          });
          const look = (texture) => ({ count: 0, look: { texture, face: 'none', origin: { x: 0.5, y: 1 } } });
          const sim = terrarium.start(
            { species: Object.fromEntries(keys.slice(1).map((key) => [key, look(key)])) },
            { y: 10, depth: 5 },
          );
          const rows = random.shuffle(Array.from({ length: 110 }, (_, y) => y));
          const things = rows.map((y, at) => ({
            x: random.between(0, 200),
            y,
            key: keys[at % 6 === 0 ? 0 : 1 + (at % kinds)],
          }));
          const imageOf = ({ x, y, key }) => scene.add.image(x, y + 10, key).setOrigin(0.5, 1);
          const trees = things.filter(({ key }) => key === keys[0]).map(imageOf);
          for (const { x, y, key } of things) if (key !== keys[0]) sim.spawn(key, { x, y, puppet: true });
          if (bound) terrarium.view.bindSprites(keys[2]);
          const before = shot();
          terrarium.view.sortByY(trees);
          const ours = shot();
          terrarium.stop();
          for (const tree of trees) tree.destroy();
          for (const thing of things) imageOf(thing).setDepth(thing.y);
          return { unsorted: before.differenceFrom(shot()), sorted: ours.differenceFrom(shot()) };
        },
        [kinds, bound],
      );
      expect(unsorted).toBeGreaterThan(0.1);
      expect(sorted).toBe(0);
    },
  );

  it('sorts among the agents of a view whose Container does not scroll', async () => {
    const colour = await play(({ scene, terrarium, pose, shot }) => {
      pose({ texture: 'dot', scale: 10, tint: 0xff0000 }, [[100, 50]]);
      scene.add.container(0, 0, [terrarium.view]).setScrollFactor(0);
      scene.cameras.main.setScroll(0, 30);
      terrarium.view.sortByY(scene.add.rectangle(100, 70, 40, 40, 0x0000ff));
      return shot().at(100, 45);
    });
    expect(colour[2]).toBe(0);
    expect(colour[0]).toBe(255);
  });

  it('sorts an object from when a camera comes to it, and leaves it alone until then', async () => {
    const { idle, colours } = await play(({ scene, terrarium, pose, shot }) => {
      pose(
        { texture: 'dot', scale: 5 },
        [
          [2090, 55],
          [2110, 65],
        ],
        { width: 4000 },
      );
      const tree = scene.add.rectangle(2100, 60, 60, 60, 0xff0000).setDepth(-7);
      terrarium.view.sortByY(tree);
      shot();
      const idle = tree.depth;
      scene.cameras.add(0, 0, 200, 120).setScroll(2000, 0);
      return { idle, colours: [90, 110].map((x) => `${shot().at(x, 60)}`) };
    });
    expect({ idle, colours }).toEqual({ idle: -7, colours: ['255,0,0', '255,255,255'] });
  });

  it('draws a seamless world the same wherever the camera has got to, and points into it', async () => {
    const { differences, lit, point, back, again } = await play(({ scene, terrarium, shot }) => {
      const fish = { count: 30, radius: 5 };
      const obstacles = [{ x: 20, y: 20, width: 30, height: 10 }];
      terrarium.start(
        {
          seed: 1,
          width: 90,
          height: 70,
          edges: 'wrap',
          life: { cellSize: 10 },
          obstacles,
          species: { fish },
        },
        { layerDepth: -1 },
      );
      const { view } = terrarium;
      view.seamless = true;
      view.showObstacles();
      const camera = scene.cameras.main;
      const first = shot();
      const [left, right] = [0, 90].map((from) =>
        Array.from({ length: 90 }, (_, x) => first.at(from + x, 25)),
      );
      const differences = [
        left.filter((colour, x) => colour.some((value, at) => Math.abs(value - right[x][at]) > 8)).length,
      ];
      for (const [across, down] of [
        [-1, 0],
        [40, -25],
      ]) {
        camera.setScroll(90 * across, 70 * down);
        differences.push(first.differenceFrom(shot()));
      }
      const point = view.pointAt(Object.assign(scene.input.activePointer, { x: 110, y: 50 }));
      return {
        differences,
        lit: first.light().amount,
        point,
        back: view.toScene(point),
        again: view.fromScene({ x: -70, y: 120 }),
      };
    });
    expect(lit).toBeGreaterThan(1000);
    expect(Math.max(...differences)).toBeLessThan(0.005);
    expect([point, again]).toEqual(Array(2).fill({ x: 20, y: 50 }));
    expect(back).toEqual({ x: 3600 + 110, y: -1750 + 50 });
  });

  it('draws what pokes in from beyond the screen, and nothing that lies farther out', async () => {
    const { poking, drawn } = await play(({ scene, terrarium, pose, shot }) => {
      const { gl, gameContext } = scene.renderer;
      const [owner, call] = gl
        ? [gl.getExtension('ANGLE_instanced_arrays'), 'drawElementsInstancedANGLE']
        : [gameContext, 'drawImage'];
      let drawn = 0;
      const original = owner[call];
      owner[call] = (...args) => ((drawn += gl ? (args[1] / 6) * args[4] : 1), original.apply(owner, args));
      const far = Array.from({ length: 500 }, (_, at) => [600 + at, 900]);
      const [id] = pose({ texture: 'dot' }, [[230, 60], ...far], { width: 2000, height: 2000 });
      terrarium.sim.setLook(id, { scale: 4 });
      terrarium.sim.setTraits(id, { size: 5 });
      const poking = shot().light().amount;
      return { poking, drawn };
    });
    expect(poking).toBeCloseTo(10 * 80, -1);
    expect(drawn).toBe(1);
  });

  it('finds free points just off the screen, all round it', async () => {
    const { gaps, sides, blocked, none } = await play(({ Phaser, scene, terrarium, frames }) => {
      const obstacles = [{ x: 0, y: 0, width: 60, height: 500 }];
      const sim = terrarium.start({ width: 600, height: 500, edges: 'wrap', obstacles });
      const { view } = terrarium;
      view.seamless = true;
      const camera = scene.cameras.main.setZoom(0.8).centerOn(5400, -1000);
      const points = Array.from({ length: 60 }, () => view.pointOffScreen(20));
      frames();
      const { left, right, top, bottom } = camera.worldView;
      const beyond = points
        .map((point) => view.toScene(point))
        .map(({ x, y }) => [left - x, x - right, top - y, y - bottom]);
      const blocked = points.some((point) => sim.isBlocked(point));
      const none = [{}, { edges: 'wrap', width: 100, height: 100 }].map((scenario) => {
        camera.centerOn(100, 60);
        view.run(scenario);
        return view.pointOffScreen();
      });
      return {
        gaps: beyond.map((distances) => Phaser.Math.RoundTo(Math.max(...distances))),
        sides: new Set(beyond.map((distances) => distances.indexOf(Math.max(...distances)))).size,
        blocked,
        none,
      };
    });
    expect(new Set(gaps)).toEqual(new Set([20]));
    expect({ sides, blocked, none }).toEqual({ sides: 4, blocked: false, none: [null, null] });
  });

  it('projects the ground, and stands agents upright on it in order of their height on screen', async () => {
    const result = await play(({ scene, terrarium, pose, shot }) => {
      const look = {
        texture: 'numbers',
        directions: { right: 0, downRight: 1, down: 2, upRight: 7 },
        scale: 2,
      };
      const life = { cellSize: 10, density: 0, rate: 0, opacity: 1, colour: 0x0000ff };
      const [front] = pose(
        look,
        [
          [34, 28, 0],
          [26, 30, 90],
        ],
        { width: 80, height: 80, life, obstacles: [{ x: 60, y: 0, width: 20, height: 20 }] },
      );
      const { view, sim } = terrarium;
      view.projection.setTransform(1, 0.5, -1, 0.5, 100, 10);
      view.showObstacles({ colour: 0x00ff00 });
      sim.layer('life').setAt(15, 65, 1);
      const picture = shot();
      const centres = [
        picture.light((red, _, blue) => (red ? 0 : blue / 255)),
        picture.light((red, green) => (red ? 0 : green / 255)),
      ];
      const pointer = Object.assign(scene.input.activePointer, { x: 106, y: 41 });
      return {
        centres: centres.map(({ amount, x, y }) => [
          Math.round(amount / 20) * 20,
          Math.round(x),
          Math.round(y),
        ]),
        frames: [picture.numberAt(106, 41, 2), picture.numberAt(96, 33, 2)],
        overlap: picture.at(100, 42),
        corner: picture.at(99, 35),
        places: [view.pointAt(pointer), view.toScene(view.positionOf(front))],
        found: view.agentsAt(pointer)[0] === front,
      };
    });
    expect(result).toMatchObject({
      centres: [
        [100, 50, 50],
        [400, 160, 50],
      ],
      frames: [1, -1],
      places: [
        { x: 34, y: 28 },
        { x: 106, y: 41 },
      ],
      found: true,
    });
    // The left half of the one in front, which is the older.
    expect(result.overlap).toEqual([40, 255, 0]);
  });

  it.each(['layer', 'species', 'sorted', 'sprites', 'lattice', 'obstacles', 'debug'])(
    'has its %s follow the view’s parent, alpha, scroll factor and cameras, and any scale',
    async (part) => {
      const { plain, faded, scrolled, gone } = await play(({ scene, terrarium, shot, frames }, part) => {
        const look = { texture: 'dot', scale: 4, visible: ['species', 'sorted', 'sprites'].includes(part) };
        const life = part === 'layer' ? { density: 1, rate: 0, opacity: 1, colour: 0xffffff } : undefined;
        const species = {
          ant: { count: 0, sight: 20, look: { ...look, depth: part === 'species' ? 2 : undefined } },
        };
        const obstacles = [{ x: 5, y: 5, width: 20, height: 20 }];
        const sim = terrarium.start(
          { width: 60, height: 60, life, obstacles, species },
          { x: 60, y: 30, layerDepth: 1 },
        );
        sim.spawn('ant', { x: 35, y: 35, puppet: true });
        const { view } = terrarium;
        if (part === 'sorted') view.sortByY(scene.add.container(0, 40));
        if (part === 'sprites') view.bindSprites('ant');
        if (part === 'lattice') view.showLattice({ alpha: 1 });
        if (part === 'obstacles') view.showObstacles({ colour: 0xffffff });
        if (part === 'debug') view.showDebug({ timing: false, behaviours: false });
        const parent = scene.add.container(0, 0, view);
        const camera = scene.cameras.main;
        const lightWith = (change, undo) => {
          change();
          const light = shot().light();
          undo?.();
          return light;
        };
        const pointer = scene.input.activePointer;
        return {
          plain: shot().light(),
          faded: lightWith(
            () => parent.setAlpha(0.5),
            () => parent.setAlpha(1),
          ),
          scrolled: lightWith(
            () => [view.setScrollFactor(0.5), camera.setScroll(40, 0)],
            () => camera.setScroll(0, 0),
          ),
          gone: [
            lightWith(
              () => parent.setVisible(false),
              () => parent.setVisible(true),
            ),
            lightWith(
              () => camera.ignore(parent),
              () => (parent.cameraFilter = 0),
            ),
            ...[
              [0, 0],
              [1, 0],
              [0, 1],
            ].map((scale) => {
              view.setScale(...scale);
              frames();
              const numbers = [
                view.pointAt(pointer),
                view.toScene({ x: 1, y: 1 }),
                ...scene.children.list,
              ].map(({ x, y }) => x + y);
              return { amount: numbers.every(Number.isFinite) ? shot().light().amount : NaN };
            }),
          ].map(({ amount }) => amount),
        };
      }, part);
      expect(plain.amount).toBeGreaterThan(20);
      expect(faded.amount / plain.amount).toBeCloseTo(0.5, 1);
      expect(scrolled.x).toBeCloseTo(plain.x - 20, 0);
      expect(gone).toEqual([0, 0, 0, 0, 0]);
    },
  );

  it.runIf(renderer === 'WEBGL')(
    'throws from start when its shader cannot link, and leaves the game running',
    async () => {
      const { message, lit } = await play(({ scene, terrarium, refusal, shot }) => {
        const { gl } = scene.renderer;
        gl.shaderSource = (shader) => Object.getPrototypeOf(gl).shaderSource.call(gl, shader, 'not a shader');
        const message = refusal(() => terrarium.start({ species: { fish: {} } }));
        delete gl.shaderSource;
        scene.add.image(50, 50, 'dot');
        return { message, lit: shot().light().amount };
      });
      expect(message).toMatch(/shader failed.*Phaser.CANVAS/);
      expect(lit).toBe(16);
    },
  );
}
