// Where the plugin finds a game's objects and bodies, and what shape it takes them to have.
import { expect, it } from 'vitest';

export function things(on) {
  const play = on('HEADLESS');

  it('finds an Arcade body where its next step will, and not where it was last stepped', async () => {
    const pairs = await play(({ scene, terrarium, frames }) => {
      terrarium.start({});
      const crate = scene.physics.add.image(50, 50, 'dot');
      const changes = [
        () => crate.setScale(3, 2),
        () => crate.setOrigin(0, 1).setOffset(1, 2),
        () => crate.setPosition(120, 30),
        () => scene.add.container(10, 20, [crate]).setScale(2),
        () => crate.setScale(1.25).setCircle(3),
      ];
      return changes.map((change) => {
        change();
        const [found] = terrarium.view.shapesOf(crate);
        frames(1, 20);
        const { x, y, width, height, center, halfWidth, isCircle } = crate.body;
        return [found, isCircle ? { x: center.x, y: center.y, radius: halfWidth } : { x, y, width, height }];
      });
    });
    for (const [found, stepped] of pairs) expect(found).toEqual(stepped);
  });

  it('does not hit, with a bullet fresh from its pool, at the place where it was spent', async () => {
    const hits = await play(({ scene, terrarium, pose, frames }) => {
      const ids = pose({}, [
        [20, 20],
        [150, 90],
      ]);
      const bullets = scene.physics.add.group({ defaultKey: 'dot' });
      const hits = [];
      terrarium.view.overlap(bullets, (bullet, id) => {
        hits.push(ids.indexOf(id));
        bullet.setActive(false);
      });
      for (const place of [
        [20, 20],
        [150, 90],
      ]) {
        bullets.get(...place).setActive(true);
        frames(3);
      }
      return hits;
    });
    expect(hits).toEqual([0, 1]);
  });

  it('tracks an object whose Arcade body is paused or switched off', async () => {
    const steps = await play(({ scene, terrarium, frames }) => {
      const sim = terrarium.start({ species: { player: { count: 0 } } });
      const player = scene.physics.add.image(50, 60, 'dot').setVelocity(30, 0);
      const { id } = terrarium.view.track(player, 'player');
      const changes = [
        () => {},
        () => scene.physics.pause(),
        () => (scene.physics.resume(), (player.setY(90).body.enable = false)),
      ];
      return changes.map((change) => [change(), frames(4), [sim.agent(id).vx, sim.agent(id).y]].at(-1));
    });
    expect(steps).toEqual([
      [30, 60],
      [0, 60],
      [0, 90],
    ]);
  });

  it('gives no velocity to a tracked Matter body while its world is paused', async () => {
    const speeds = await play(({ Phaser, scene, terrarium, frames }) => {
      const matter = (scene.sys.matterPhysics = new Phaser.Physics.Matter.MatterPhysics(scene));
      matter.boot();
      const sim = terrarium.start({ species: { player: { count: 0 } } });
      const { id } = terrarium.view.track(matter.add.image(50, 60, 'dot').setVelocity(2, 0), 'player');
      return ['resume', 'pause'].map((call) => [matter[call](), frames(2), sim.agent(id).vx].at(-1));
    });
    expect(speeds).toEqual([expect.closeTo(120), 0]);
  });

  it('leaves out what is inactive or disabled, alone or in a Container', async () => {
    const { touched, blocking } = await play(({ scene, terrarium, pose }) => {
      const { add, physics } = scene;
      const makers = [
        () => add.zone(0, 0, 4, 4).setData('terrain', 'mud'),
        () => add.zone(0, 0, 4, 4).setActive(false),
        () => physics.add.image(0, 0, 'dot').disableBody(),
        () => physics.add.image(0, 0, 'dot').setActive(false),
        () => add.container(),
      ];
      pose({}, [[50, 50]]);
      const { view } = terrarium;
      const holders = [(thing) => thing.setPosition(50, 50), (thing) => add.container(50, 50, [thing])];
      const each = (read) => holders.map((hold) => makers.map((make) => read(hold(make()))));
      return {
        touched: each((thing) => view.agentsIn(thing).length),
        blocking: each((thing) => view.shapesOf(thing).map(({ terrain = 'wall' }) => terrain)),
      };
    });
    expect(touched).toEqual(Array(2).fill([1, 0, 0, 0, 0]));
    expect(blocking).toEqual(Array(2).fill([['mud'], [], [], ['wall'], []]));
  });

  it('follows a Matter circle that is scaled as a part, or lies off its centre of mass', async () => {
    const { found, expected, plain } = await play(({ Phaser, terrarium }) => {
      const { Bodies, Body, Bounds } = Phaser.Physics.Matter.Matter;
      const snowman = Body.create({ parts: [Bodies.circle(50, 50, 10), Bodies.circle(50, 35, 6)] });
      Body.scale(snowman, 2, 2);
      const [foot, ball] = [Bodies.circle(120, 50, 10), Bodies.circle(160, 50, 10)];
      Body.setCentre(foot, { x: 0, y: -8 }, true);
      terrarium.start({});
      const boxOf = ({ x, y, radius, points }) =>
        Bounds.create(points ?? [-radius, radius].map((step) => ({ x: x + step, y: y + step })));
      const numbers = ({ min, max }) => [min.x, min.y, max.x, max.y];
      return {
        found: terrarium.view.shapesOf([snowman, foot]).map(boxOf).flatMap(numbers),
        expected: [...snowman.parts.slice(1), foot].flatMap(({ vertices }) =>
          numbers(Bounds.create(vertices)),
        ),
        plain: terrarium.view.shapesOf(ball),
      };
    });
    expect(found).toEqual(expected.map((number) => expect.closeTo(number, 3)));
    expect(plain).toEqual([{ x: 160, y: 50, radius: 10 }]);
  });

  it('takes the box that is drawn of a frame flipped about its pivot, and of scaled bitmap text', async () => {
    const shapes = await play(({ Phaser, scene, terrarium }) => {
      const { add, textures, cache } = scene;
      Object.assign(textures.getFrame('flags', 'red'), { customPivot: true, pivotX: 0, pivotY: 0.25 });
      const font = { image: 'numbers', width: 12, height: 12, chars: '01234567', charsPerRow: 8 };
      cache.bitmapFont.add('digits', Phaser.GameObjects.RetroFont.Parse(scene, font));
      terrarium.start({});
      return terrarium.view.shapesOf([
        add.image(50, 50, 'flags', 'red').setFlip(true, true),
        add.image(50, 50, 'flags', 'blue').setOrigin(0).setFlip(true, true),
        add.bitmapText(100, 50, 'digits', '123').setOrigin(0.5).setScale(2),
      ]);
    });
    expect(shapes).toEqual([
      { x: 34, y: 41, width: 16, height: 12 },
      { x: 50, y: 50, width: 16, height: 12 },
      { x: 64, y: 38, width: 72, height: 24 },
    ]);
  });

  it('is not misled by a game’s own field `tilemap`, or by the class of a Tiled object', async () => {
    const shapes = await play(({ scene, terrarium }) => {
      terrarium.start({});
      const box = { x: 8, y: 8, width: 4, height: 4, rectangle: true };
      return terrarium.view.shapesOf([
        Object.assign(scene.add.image(10, 10, 'dot'), { tilemap: scene.make.tilemap() }),
        { ...box, type: 'body' },
        { ...box, type: 'composite' },
      ]);
    });
    expect(shapes).toEqual(Array(3).fill({ x: 8, y: 8, width: 4, height: 4 }));
  });
}
