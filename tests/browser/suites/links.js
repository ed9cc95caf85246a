import { expect, it } from 'vitest';

export function links(on) {
  const play = on('CANVAS');

  it('blocks exactly a tilemap layer’s colliding tiles, and follows changes', async () => {
    const steps = await play(({ Phaser, scene, terrarium, addObstacles, frames }) => {
      const random = new Phaser.Math.RandomDataGenerator(['map']);
      const data = Array.from({ length: 12 }, () => Array.from({ length: 20 }, () => random.between(0, 2)));
      const map = scene.make.tilemap({ data, tileWidth: 4, tileHeight: 4 });
      const layer = map.createLayer(0, map.addTilesetImage('flags'), 25, 15).setScale(2).setCollision(1);
      const sim = terrarium.start({}, { x: 10, y: 5 });
      addObstacles(terrarium.view, layer);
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
    const steps = await play(({ scene, terrarium, addObstacles, frames }) => {
      const sim = terrarium.start({ obstacles: [{ x: 5, y: 5, radius: 1 }] });
      const group = scene.physics.add.staticGroup();
      const crate = group.create(50, 50, 'flags', 'red');
      const link = addObstacles(terrarium.view, group);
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
    const result = await play(({ scene, terrarium, track, frames, shot }) => {
      const wolf = { count: 0, hunts: ['player'], sight: 200, behaviour: 'hunt', look: { visible: false } };
      const sim = terrarium.start({ seed: 1, species: { player: { count: 0 }, wolf } }, { x: 10 });
      const player = scene.physics.add.image(150, 60, 'dot').setVisible(false).setVelocity(-12, 6);
      const tracking = track(terrarium.view, player, 'player');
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

  it('measures the velocity of an object with no body, inside a container, at any frame rate', async () => {
    const velocity = await play(({ scene, terrarium, track, frames }) => {
      const sim = terrarium.start({ species: { player: { count: 0 } } });
      const player = scene.add.image(0, 0, 'dot');
      scene.add.container(20, 20, [player]).setScale(2);
      const { id } = track(terrarium.view, player, 'player');
      for (let frame = 0; frame < 20; frame++) frames(1, 1000 / 120, (player.x += 0.25));
      return sim.agent(id).vx;
    });
    expect(velocity).toBeCloseTo(60);
  });

  it('doubles nothing after a restore, in the same view or a new one', async () => {
    const { original, rewound, reloaded, fewer, stored } = await play(
      ({ scene, terrarium, addObstacles, track, restoreTerrarium, frames }) => {
        const walls = [60, 140].map((x) => scene.add.rectangle(x, 60, 10, 40));
        const players = [30, 100].map((x) => scene.add.image(x, 20, 'dot'));
        const connect = (count) => {
          for (const wall of walls.slice(0, count)) addObstacles(terrarium.view, wall);
          for (const player of players.slice(0, count)) track(terrarium.view, player, 'player');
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
    const { found, expected, spent } = await play(({ Phaser, scene, terrarium, overlap, frames }) => {
      const species = { wasp: { count: 400, radius: 2 }, moth: { count: 100 } };
      const sim = terrarium.start({ seed: 1, species }, { x: 10, y: 5 });
      const net = scene.add.rectangle(50, 50, 40, 30).setName('net');
      const ball = scene.physics.add.image(130, 50, 'dot').setName('ball').setCircle(20);
      const found = [];
      frames(2);
      const link = overlap(
        terrarium.view,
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
      overlap(terrarium.view, ball, (bullet, id) => [bullet.destroy(), sim.remove(id)]);
      frames(3);
      return { found, expected, spent: 500 - sim.count() };
    });
    expect(expected.length).toBeGreaterThan(20);
    expect(found.sort()).toEqual(expected.sort());
    expect(spent).toBe(1);
  });

  it('finds the agent that is drawn under the pointer, through any camera', async () => {
    const { hits, id } = await play(({ scene, terrarium, pose, shot, agentsAt }) => {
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
          agentsAt(terrarium.view, Object.assign(scene.input.activePointer, { x, y: y + miss })),
        );
      });
      return { hits, id };
    });
    expect(hits).toEqual([[id], [], [id], []]);
  });

  it('shows a species as Sprites that look like the crowd', async () => {
    const differences = await on('WEBGL')(({ terrarium, bindSprites, frames, shot }) => {
      const look = { texture: 'flags', frame: ['red', 'blue'], tint: 0xffaaff, alpha: 0.8, angle: 30 };
      return ['rotate', 'flip'].map((face) => {
        terrarium.start({ seed: 1, species: { deer: { count: 8, look: { ...look, face } } } }, { x: 10 });
        frames(7, 10);
        const crowd = shot();
        bindSprites(terrarium.view, 'deer');
        return crowd.differenceFrom(shot());
      });
    });
    expect(Math.max(...differences)).toBeLessThan(0.01);
  });

  it('pools Sprites in a game’s group as agents come and go, even with no renderer', async () => {
    const result = await on('HEADLESS')(({ scene, terrarium, bindSprites, frames }) => {
      const sim = terrarium.start({ seed: 1, species: { deer: { count: 5 } } });
      const group = scene.physics.add.group({ defaultKey: 'dot' });
      const calls = { bound: 0, released: 0 };
      const [onBind, onRelease] = [() => calls.bound++, () => calls.released++];
      const binding = bindSprites(terrarium.view, 'deer', { group, useLook: false, onBind, onRelease });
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
}
