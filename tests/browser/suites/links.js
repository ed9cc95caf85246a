import { expect, it } from 'vitest';

export function links(on) {
  const play = on('CANVAS');

  it('blocks exactly a tilemap layer’s colliding tiles, and follows changes', async () => {
    const steps = await play(({ Phaser, scene, terrarium, frames }) => {
      const random = new Phaser.Math.RandomDataGenerator(['map']);
      const data = Array.from({ length: 12 }, () => Array.from({ length: 20 }, () => random.between(0, 2)));
      const map = scene.make.tilemap({ data, tileWidth: 4, tileHeight: 4 });
      const layer = map.createLayer(0, map.addTilesetImage('flags'), 25, 15).setScale(2).setCollision(1);
      const sim = terrarium.start({}, { x: 10, y: 5 });
      terrarium.view.addObstacles(layer);
      const check = () => {
        let wrong = 0;
        for (let y = 0.5; y < 120; y += 2) {
          for (let x = 0.5; x < 200; x += 2) {
            const tile = layer.scene && layer.getTileAtWorldXY(x + 10, y + 5);
            wrong += sim.isBlocked({ x, y }) !== Boolean(tile?.collides);
          }
        }
        return { wrong, obstacles: sim.obstacles.size };
      };
      const changes = [
        () => [layer.putTileAt(1, 0, 0), layer.removeTileAt(5, 5), layer.putTileAt(0, 19, 11)],
        () => layer.setCollision(2),
        () => layer.setPosition(-20, 30),
        () => layer.fill(1).putTileAt(1, 5, 5),
        () => layer.destroy(),
      ];
      return [check(), ...changes.map((change) => [change(), frames(), check()].at(-1))];
    });
    expect(steps.map(({ wrong }) => wrong)).toEqual([0, 0, 0, 0, 0, 0]);
    expect(steps.slice(-2).map(({ obstacles }) => obstacles)).toEqual([1, 0]);
  });

  it('follows a static group’s bodies, and leaves other obstacles alone', async () => {
    const steps = await play(({ scene, terrarium, frames }) => {
      const sim = terrarium.start({ obstacles: [{ x: 5, y: 5, radius: 1 }] });
      const group = scene.physics.add.staticGroup();
      const crate = group.create(50, 50, 'flags', 'red');
      const link = terrarium.view.addObstacles(group);
      const changes = [
        () => {},
        () => group.create(100, 60, 'dot').body.setCircle(2),
        () => crate.setPosition(70, 30).refreshBody(),
        () => crate.disableBody(),
        () => link.destroy(),
      ];
      return changes.map((change) => [change(), frames(), [...sim.obstacles.values()]].at(-1));
    });
    const [own, ball] = [
      { x: 5, y: 5, radius: 1 },
      { x: 100, y: 60, radius: 2 },
    ];
    const crate = (x, y) => ({ x: x - 8, y: y - 6, width: 16, height: 12 });
    expect(steps).toEqual([
      [own, crate(50, 50)],
      [own, crate(50, 50), ball],
      [own, ball, crate(70, 30)],
      [own, ball],
      [own],
    ]);
  });

  it('has a tracked object hunted and caught, but neither drawn nor destroyed', async () => {
    const result = await play(({ scene, terrarium, frames, shot }) => {
      const wolf = { count: 0, hunts: ['player'], sight: 200, behaviour: 'hunt', look: { visible: false } };
      const sim = terrarium.start({ seed: 1, species: { player: { count: 0 }, wolf } }, { x: 10 });
      const player = scene.physics.add.image(150, 60, 'dot').setVisible(false).setVelocity(-12, 6);
      const tracking = terrarium.view.track(player, 'player');
      const hunter = sim.spawn('wolf', { x: 60, y: 60, vx: 30, vy: 0 });
      const catches = [];
      terrarium.view.on('caught', ({ gameObject, predator }) =>
        catches.push(gameObject === player && predator === hunter),
      );
      frames(150);
      const { x, y, vx, vy } = sim.agent(tracking.id);
      const light = shot().light().amount;
      const changes = [
        () => {},
        () => player.setActive(false),
        () => player.setActive(true),
        () => sim.remove(tracking.id),
        () => player.destroy(),
      ];
      return {
        catches,
        light,
        gap: Math.hypot(player.x - 10 - x, player.y - y),
        velocity: [vx, vy],
        counts: changes.map((change) => [change(), frames(), sim.count('player')].at(-1)),
      };
    });
    expect(new Set(result.catches)).toEqual(new Set([true]));
    expect(result.gap).toBeLessThan(0.5);
    expect(result).toMatchObject({ light: 0, velocity: [-12, 6], counts: [1, 0, 1, 1, 0] });
  });

  it('tells how a solid agent pushes a tracked object, in the scene’s directions', async () => {
    const [pressed, inactive] = await play(({ scene, terrarium, frames }) => {
      const body = { count: 0, radius: 6, solid: true };
      const sim = terrarium.start({ species: { player: body, ox: body } }, { x: 100 });
      terrarium.view.setAngle(90);
      const player = scene.add.zone(50, 100);
      const tracking = terrarium.view.track(player, 'player');
      sim.spawn('ox', { x: 90, y: 50, vx: 0, vy: 0, puppet: true });
      return [true, false].map((active) => [player.setActive(active), frames(2), tracking.push].at(-1));
    });
    expect(pressed.x).toBeCloseTo(0);
    expect(pressed.y).toBeGreaterThan(1);
    expect(inactive).toEqual({ x: 0, y: 0 });
  });

  it('measures the velocity of an object with no body, inside a container, at any frame rate', async () => {
    const velocity = await play(({ scene, terrarium, frames }) => {
      const sim = terrarium.start({ species: { player: { count: 0 } } });
      const player = scene.add.image(0, 0, 'dot');
      scene.add.container(20, 20, [player]).setScale(2);
      const { id } = terrarium.view.track(player, 'player');
      for (let frame = 0; frame < 20; frame++) frames(1, 1000 / 120, (player.x += 0.25));
      return sim.agent(id).vx;
    });
    expect(velocity).toBeCloseTo(60);
  });

  it('doubles nothing after a restore, in the same view or a new one', async () => {
    const { original, rewound, reloaded, fewer, stored } = await play(
      ({ scene, terrarium, restoreTerrarium, frames }) => {
        const walls = [60, 140].map((x) => scene.add.rectangle(x, 60, 10, 40));
        const players = [30, 100].map((x) => scene.add.image(x, 20, 'dot'));
        const connect = (count) => {
          for (const wall of walls.slice(0, count)) terrarium.view.addObstacles(wall);
          for (const player of players.slice(0, count)) terrarium.view.track(player, 'player');
        };
        const playOn = () => {
          frames(30);
          const { sim } = terrarium;
          return { players: sim.count('player'), obstacles: sim.obstacles.size, hash: sim.hash() };
        };
        terrarium.start({
          seed: 1,
          species: { player: { count: 0 }, deer: { count: 30, fears: ['player'] } },
        });
        connect(2);
        frames(10);
        const saved = terrarium.sim.save();
        const original = playOn();
        terrarium.view.run(restoreTerrarium(saved));
        const rewound = playOn();
        const [reloaded, fewer] = [2, 1].map((count) => {
          terrarium.start(restoreTerrarium(saved));
          connect(count);
          return playOn();
        });
        return { original, rewound, reloaded, fewer, stored: new TextDecoder().decode(saved) };
      },
    );
    expect(original).toMatchObject({ players: 2, obstacles: 2 });
    expect(stored).toMatch(/"phaser links",{"obstacles":\[.+?\],"puppets":\[/);
    expect([rewound, reloaded]).toEqual([original, original]);
    expect(fewer).toMatchObject({ players: 1, obstacles: 1 });
  });

  it('reports the agents that touch each member of a group, as brute force does', async () => {
    const { found, expected, spent } = await play(({ Phaser, scene, terrarium, frames }) => {
      const species = { wasp: { count: 400, radius: 2 }, moth: { count: 100 } };
      const sim = terrarium.start({ seed: 1, species }, { x: 10, y: 5 });
      const net = scene.add.rectangle(50, 50, 40, 30).setName('net');
      const ball = scene.physics.add.image(130, 50, 'dot').setName('ball').setCircle(20);
      const found = [];
      frames(2);
      const link = terrarium.view.overlap(
        scene.add.group([net, ball]),
        ({ name }, id) => found.push(`${name} ${id}`),
        'wasp',
      );
      frames();
      link.destroy();
      const { Circle, Intersects } = Phaser.Geom;
      const expected = sim.agents('wasp').flatMap((id) => {
        const body = new Circle(sim.agent(id).x + 10, sim.agent(id).y + 5, 2);
        return [
          Intersects.CircleToRectangle(body, net.getBounds()) && `net ${id}`,
          Intersects.CircleToCircle(body, new Circle(ball.body.center.x, ball.body.center.y, 20)) &&
            `ball ${id}`,
        ].filter(Boolean);
      });
      terrarium.view.overlap(ball, (bullet, id) => [bullet.destroy(), sim.remove(id)]);
      frames(3);
      return { found, expected, spent: 500 - sim.count() };
    });
    expect(expected.length).toBeGreaterThan(20);
    expect(found.sort()).toEqual(expected.sort());
    expect(spent).toBe(1);
  });

  it('finds the agent that is drawn under the pointer, through any camera', async () => {
    const { hits, id } = await play(({ scene, terrarium, pose, shot }) => {
      const [id] = pose({ texture: 'dot' }, [[40, 30]], {}, { x: 30, y: 20 });
      terrarium.view.setScale(1.5).setScrollFactor(0.5);
      const cameras = [
        scene.cameras.main.setSize(100, 120).setScroll(60, 10),
        scene.cameras.add(100, 0, 100, 120).setZoom(2).setScroll(70, 20),
      ];
      const hits = cameras.flatMap((camera) => {
        for (const other of cameras) other.setVisible(other === camera);
        const { x, y } = shot().light();
        for (const other of cameras) other.setVisible(true);
        return [0, 15].map((miss) =>
          terrarium.view.agentsAt(Object.assign(scene.input.activePointer, { x, y: y + miss })),
        );
      });
      return { hits, id };
    });
    expect(hits).toEqual([[id], [], [id], []]);
  });

  it('shows a species as Sprites that look like the batch', async () => {
    const differences = await on('WEBGL')(({ terrarium, frames, shot }) => {
      const look = { texture: 'flags', frame: ['red', 'blue'], tint: 0xffaaff, alpha: 0.8, angle: 30 };
      return ['rotate', 'flip'].map((face) => {
        terrarium.start({ seed: 1, species: { deer: { count: 8, look: { ...look, face } } } }, { x: 10 });
        frames(7, 10);
        const batched = shot();
        terrarium.view.bindSprites('deer');
        return batched.differenceFrom(shot());
      });
    });
    expect(Math.max(...differences)).toBeLessThan(0.01);
  });

  it('gives a Sprite the origin of each pose in turn, and otherwise leaves it the game’s', async () => {
    const origins = await on('HEADLESS')(({ scene, terrarium, pose, frames }) => {
      Object.assign(scene.textures.getFrame('flags', 'blue'), { customPivot: true, pivotX: 0, pivotY: 0 });
      const variants = {
        plain: { frame: 'trimmed' },
        upright: { origin: { x: 0.5, y: 1 } },
        pivoted: { frame: 'blue' },
        centred: { frame: 'blue', origin: { x: 0.5, y: 0.5 } },
      };
      const [id] = pose({ texture: 'flags', frame: 'red', variants }, [[50, 50]]);
      const binding = terrarium.view.bindSprites('bird', { onBind: (sprite) => sprite.setOrigin(0.75) });
      return ['plain', 'upright', 'plain', 'pivoted', 'plain', 'centred'].map((variant) => {
        terrarium.sim.setLook(id, { variant });
        frames();
        return binding.spriteOf(id).originY;
      });
    });
    expect(origins).toEqual([0.75, 1, 0.5, 0, 0.5, 0.5]);
  });

  it('pools Sprites in a game’s group as agents come and go, even with no renderer', async () => {
    const result = await on('HEADLESS')(({ scene, terrarium, frames }) => {
      const sim = terrarium.start({ seed: 1, species: { deer: { count: 5 } } });
      const group = scene.physics.add.group({ defaultKey: 'dot' });
      const calls = { bound: 0, released: 0 };
      const [onBind, onRelease] = [() => calls.bound++, () => calls.released++];
      const binding = terrarium.view.bindSprites('deer', { group, useLook: false, onBind, onRelease });
      for (let round = 0; round < 10; round++) {
        sim.remove(sim.agents()[0]);
        sim.spawn('deer');
        frames();
      }
      const matched = sim.agents().filter((id) => {
        const sprite = binding.spriteOf(id);
        const gap = Math.hypot(sprite.x - sim.agent(id).x, sprite.y - sim.agent(id).y);
        return gap < 0.01 && binding.agentOf(sprite) === id && sprite.texture.key === 'dot';
      });
      terrarium.stop();
      return { ...calls, matched: matched.length, pool: group.getLength(), active: group.countActive() };
    });
    expect(result).toEqual({ bound: 15, released: 15, matched: 5, pool: 5, active: 0 });
  });

  it('comes through a view’s scale of 0, and goes on where it left off', async () => {
    const { obstacles, place, hits } = await play(({ scene, terrarium, frames }) => {
      const sim = terrarium.start({ seed: 1, species: { player: { count: 0 }, moth: { count: 200 } } });
      const { view } = terrarium;
      view.setScale(0);
      const player = scene.physics.add.image(60, 40, 'dot').setVelocity(0.01, 0);
      const { id } = view.track(player, 'player');
      view.addObstacles([scene.add.rectangle(150, 60, 10, 40), scene.add.circle(20, 100, 5)]);
      let hits = 0;
      view.overlap(scene.add.zone(100, 60, 50, 50), () => hits++);
      for (const scale of [0, 1e-30, 1e-5, 0.1, 0, -1e-5, -1, 0]) {
        view.setScale(scale, 1);
        frames();
        view.setScale(scale);
        frames();
      }
      hits = 0;
      view.setScale(1);
      frames(120);
      return {
        obstacles: [...sim.obstacles.values()],
        place: [sim.agent(id).x, sim.agent(id).y].map(Math.round),
        hits,
      };
    });
    expect(obstacles).toEqual([
      { x: 145, y: 40, width: 10, height: 40 },
      { x: 20, y: 100, radius: 5 },
    ]);
    expect(place).toEqual([60, 40]);
    expect(hits).toBeGreaterThan(0);
  });

  it('links things where they are seen, whatever their scroll factors and the view’s', async () => {
    const { places, obstacles, touched, id } = await play(({ scene, terrarium, pose, frames }) => {
      const [id] = pose({}, [[80, 50]]);
      const { view, sim } = terrarium;
      view.setScrollFactor(0.5);
      scene.cameras.main.setScroll(40, 20);
      const things = [1, 0].map((factor) => scene.add.rectangle(100, 60, 4, 4).setScrollFactor(factor));
      const trackings = things.map((thing) => view.track(thing, 'bird'));
      view.addObstacles(things);
      frames(2);
      return {
        places: trackings.map((tracking) => [sim.agent(tracking.id).x, sim.agent(tracking.id).y]),
        obstacles: [...sim.obstacles.values()].map(({ x, y }) => [x + 2, y + 2]),
        touched: things.map((thing) => view.agentsIn(thing)),
        id,
      };
    });
    const seen = [
      [80, 50],
      [120, 70],
    ];
    expect({ places, obstacles, touched }).toEqual({ places: seen, obstacles: seen, touched: [[id], []] });
  });

  it('links things on any copy of a seamless world', async () => {
    const result = await play(({ scene, terrarium, pose, frames }) => {
      const [bird] = pose({}, [[2, 30]], { edges: 'wrap' }, { seamless: true });
      const { view, sim } = terrarium;
      const player = scene.add.zone(-1001, 270, 10, 10);
      const { id } = view.track(player, 'bird');
      view.addObstacles(scene.add.zone(600, 330, 20, 20));
      for (let frame = 0; frame < 2; frame++) frames(1, 1000 / 60, (player.x += 1));
      const { x, y, vx } = sim.agent(id);
      const blocked = [5, 100, 195].map((x) => sim.isBlocked({ x, y: 90 }));
      return { puppet: [x, y, vx], blocked, touched: view.agentsIn(player), bird };
    });
    expect(result).toMatchObject({
      puppet: [1, 30, 60],
      blocked: [true, false, true],
      touched: [result.bird],
    });
  });

  it('refuses a thing whose shape it cannot read, and changes nothing', async () => {
    const { messages, obstacles } = await play(({ scene, terrarium, refusal }) => {
      const sim = terrarium.start({ species: { deer: { count: 1 } } });
      const { view } = terrarium;
      const wall = scene.add.rectangle(9, 9, 4, 4);
      const layer = scene.make.tilemap({ data: [[0]] }).createLayer(0, []);
      const calls = [
        () => view.addObstacles([wall, scene.add.graphics()]),
        () => view.addObstacles([wall, null]),
        () => view.addObstacles([wall, scene.add.rectangle(NaN, 0)]),
        () => view.addObstacles({ x: 1, y: 2 }),
        () => view.addObstacles(wall, { terain: 'mud' }),
        () => view.overlap([layer], () => {}),
        () => view.overlap(wall, { onStart() {} }),
        () => view.track(wall, []),
        () => view.bindSprites(['deer', 'dear']),
        () => view.pathOf('round'),
        () => terrarium.start({}, { map: layer, projection: 'isometric' }),
      ];
      return { messages: calls.map(refusal), obstacles: sim.obstacles.size };
    });
    const patterns = [
      /shape of a Graphics/,
      /got null/,
      /not a number/,
      /^addObstacles: expected/,
      /mean "terrain"/,
      /a map or a layer/,
      /"onStart"/,
      /is empty/,
      /mean "deer"/,
      /no object in the map/,
      /needs an isometric/,
    ];
    expect(messages).toEqual(patterns.map((pattern) => expect.stringMatching(pattern)));
    expect(obstacles).toBe(0);
  });

  it('hits only along a turned sword’s blade', async () => {
    const { hit, blade } = await play(({ scene, terrarium, pose }) => {
      const [blade] = pose({}, [
        [130, 90],
        [130, 30],
        [70, 90],
      ]);
      const sword = scene.add.image(100, 60, 'dot').setScale(30, 1).setAngle(45);
      return { hit: terrarium.view.agentsIn(sword), blade };
    });
    expect(hit).toEqual([blade]);
  });

  it('reports each contact’s beginning and end once', async () => {
    const steps = await play(({ scene, terrarium, pose, frames }) => {
      const [first, second] = pose(
        {},
        [
          [50, 50],
          [90, 50],
        ],
        { species: { bird: { count: 0, radius: 4 } } },
      );
      const { view, sim } = terrarium;
      const trap = scene.add.zone(50, 50, 20, 20);
      const names = { [first]: 'first', [second]: 'second' };
      const log = [];
      view.overlap(trap, {
        onEnter: (_, id) => log.push(`enter ${names[id]}`),
        onLeave: (_, id, gone) => log.push(`${gone ? 'gone' : 'leave'} ${names[id]}`),
      });
      const changes = [
        () => {},
        () => sim.setTraits(second, { size: 8 }),
        () => sim.place(first, { x: 10 }),
        () => trap.setActive(false),
        () => trap.setActive(true).setX(50),
        () => sim.remove(second),
        () => trap.setX(10),
        () => trap.destroy(),
      ];
      return changes.map((change) => [change(), frames(3), log.splice(0).join()].at(-1));
    });
    expect(steps).toEqual([
      'enter first',
      'enter second',
      'leave first',
      'leave second',
      'enter second',
      'gone second',
      'enter first',
      'leave first',
    ]);
  });

  it('binds a list of species, and follows an agent from one species to another', async () => {
    const counts = await on('HEADLESS')(({ terrarium, frames }) => {
      const sim = terrarium.start({
        species: { egg: { count: 2 }, tadpole: { count: 1 }, frog: { count: 0 } },
      });
      let bound = 0;
      const binding = terrarium.view.bindSprites(['egg', 'tadpole'], { onBind: () => bound++ });
      const [id] = sim.agents('egg');
      return ['egg', 'tadpole', 'frog'].map((species) => {
        sim.setSpecies(id, species);
        frames();
        return [bound, Boolean(binding.spriteOf(id))];
      });
    });
    expect(counts).toEqual([
      [3, true],
      [4, true],
      [4, false],
    ]);
  });
}
