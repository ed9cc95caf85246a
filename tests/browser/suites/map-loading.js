// `load.terrariumMap`, and the plugin's world beside the one that the core reads from the same files.
import { beforeAll, beforeEach, expect, it } from 'vitest';
import { createTerrarium } from '../../../src/core.js';
import { KINDS_OF_MAP, PLACES, plot, randomMap, terrain, village, VILLAGE } from '../../maps/samples.js';
import { readFrom } from '../../maps/support.js';
import { withMapsKit } from './maps.js';

/** Runs in the page. Loads whatever `add` asks for, and gives the keys of what failed. */
function loading({ scene, frames }, add) {
  const failed = [];
  const timer = setInterval(() => frames(), 10);
  add(scene.load.on('loaderror', ({ key }) => failed.push(key)));
  return new Promise((resolve) => scene.load.once('complete', () => resolve(failed)).start()).finally(() =>
    clearInterval(timer),
  );
}

export function mapLoading(on, { site, page }) {
  const play = on('CANVAS');
  let files = {};
  const warnings = [];

  beforeAll(async () => {
    await page().route('**/served/**', (route) => {
      const body = files[decodeURIComponent(new URL(route.request().url()).pathname.split('/served/')[1])];
      return route.fulfill({ status: body ? 200 : 404, body });
    });
    await page().evaluate(`window.loading = ${loading}`);
    page().on(
      'console',
      (message) => message.text().startsWith('phaser-terrarium') && warnings.push(message.text()),
    );
  });
  beforeEach(() => void warnings.splice(0));

  it.each(['CANVAS', 'WEBGL'])('is an ordinary tilemap with its pictures, on %s', async (renderer) => {
    files = village('zstd');
    const result = await on(renderer)(async (stage) => {
      const { scene, terrarium, shot } = stage;
      const failed = await window.loading(stage, (load) =>
        load.setPath('/served/maps').terrariumMap('village', 'village.tmx?v=2').setPath('/elsewhere'),
      );
      const map = scene.make.tilemap({ key: 'village' });
      map.createLayer(
        'ground',
        map.tilesets.map(({ name }) => map.addTilesetImage(name)),
      );
      map.createFromObjects('things', { name: 'crate' });
      scene.add.image(150, 10, map.images[0].image);
      const { width, height, obstacles } = terrarium.start({}, { map });
      const picture = shot();
      const colours = [
        [0, 0],
        [15, 15],
        [16, 0],
        [47, 15],
        [70, 20],
        [68, 56],
        [150, 10],
      ].map((place) =>
        picture
          .at(...place)
          .map((value) => +(value > 127))
          .join(''),
      );
      return { failed, colours, world: { width, height, obstacles: [...obstacles.values()] } };
    });
    expect(result).toEqual({
      failed: [],
      colours: ['010', '010', '001', '001', '100', '110', '011'],
      world: VILLAGE,
    });
    expect(warnings).toEqual([]);
  });

  it('loads in preload, with other maps that share its files, one download at a time', async () => {
    files = village('gzip');
    const keys = await page().evaluate(async () => {
      function preload() {
        this.load.maxParallelDownloads = 1;
        this.load.setBaseURL('/served/').terrariumMap('one', 'maps/village.tmx');
        this.load.addPack({
          maps: { files: [{ type: 'terrariumMap', key: 'two', url: 'maps/village.tmx' }] },
        });
      }
      const { scene } = await window.boot('HEADLESS', { scene: { preload } });
      return [
        scene.cache.tilemap.getKeys().sort(),
        scene.textures.exists('land'),
        scene.cache.binary.getKeys(),
      ];
    });
    expect(keys).toEqual([['one', 'two'], true, []]);
    expect(warnings).toEqual([]);
  });

  it('makes the world that the core does of every kind of map, and plays it to the same hash', async () => {
    const seeds = Array.from({ length: KINDS_OF_MAP }, (_, seed) => seed);
    const scenario = { seed: 1, species: { hen: { count: 10, radius: 1, terrain: { water: 0.5 } } } };
    const walls = { wallLayers: ['fences', 'sheds'], wallProperty: 'collides' };
    for (const [seed, options] of [
      ...seeds.map((seed) => [seed, {}]),
      [0, { tileShapes: false }],
      ...[1, 2, 8, 9].map((seed) => [seed, { projection: 'isometric' }]),
    ]) {
      files = randomMap(seed);
      const game = await on('HEADLESS')(
        async (stage, { scenario, options }) => {
          await window.loading(stage, (load) => load.terrariumMap('random', '/served/random.json'));
          const map = stage.scene.make.tilemap({ key: 'random' });
          const tilesets = map.tilesets.map(({ name }) => map.addTilesetImage(name));
          for (const { name } of map.layers)
            map.createLayer(name, tilesets).setCollisionByProperty({ collides: true });
          map.setCollisionByExclusion([-1], true, true, 'fences');
          const sim = stage.terrarium.start(scenario, {
            map: [map, map.getObjectLayer('sheds')],
            ...options,
          });
          const world = { width: sim.width, height: sim.height, obstacles: [...sim.obstacles.values()] };
          const fresh = stage.createTerrarium({ ...scenario, ...world });
          fresh.step(10);
          return { world, hash: fresh.hash() };
        },
        { scenario, options },
      );
      const world = await readFrom(files, { ...walls, ...options });
      // Phaser keeps a projection in 32 bits.
      if (options.projection) {
        const numbers = (value) =>
          JSON.stringify(value)
            .match(/-?\d[\d.e+-]*/g)
            .map(Number);
        const [ours, theirs] = [numbers(world), numbers(game.world)];
        expect(ours).toHaveLength(theirs.length);
        expect(Math.max(...ours.map((value, at) => Math.abs(value - theirs[at])))).toBeLessThan(0.002);
        continue;
      }
      expect(JSON.parse(JSON.stringify(game.world)), `map ${seed}`).toEqual(
        JSON.parse(JSON.stringify(world)),
      );
      const sim = createTerrarium({ ...scenario, ...world });
      sim.step(10);
      expect(game.hash).toBe(sim.hash());
    }
  });

  it('names a file that is missing, and keeps a map that lacks only an image', async () => {
    const outcomes = [];
    for (const missing of ['maps/village.tmx', 'templates/pond.tx', 'art/sky.png']) {
      files = { ...village(), [missing]: undefined };
      const [failed, isCached] = await play(async (stage) => [
        await window.loading(stage, (load) => load.terrariumMap('village', '/served/maps/village.tmx')),
        stage.scene.cache.tilemap.has('village'),
      ]);
      outcomes.push([failed.includes('village'), isCached]);
      expect(site.problems.splice(0).filter((text) => text.includes('cannot read'))).toEqual([
        expect.stringMatching(`cannot read \\S*/served/${missing}.*answered 404`),
      ]);
    }
    expect(outcomes).toEqual([
      [true, false],
      [true, false],
      [false, true],
    ]);
  });

  it('leaves a key to the game’s own picture, though that comes later', async () => {
    files = village();
    const width = await play(async (stage) => {
      await window.loading(stage, (load) => {
        const late = new stage.Phaser.Loader.FileTypes.ImageFile(load, 'land', '/served/art/sky.png');
        const process = late.onProcess.bind(late);
        const waits = () => !stage.scene.cache.tilemap.has('village');
        late.onProcess = () => (waits() ? setTimeout(late.onProcess, 10) : process());
        load.terrariumMap('village', '/served/maps/village.tmx').addFile(late);
      });
      return stage.scene.textures.get('land').source[0].width;
    });
    expect(width).toBe(8);
  });

  it('warns when the tilesets of two maps have one name and two pictures', async () => {
    const other = Object.entries(village()).map(([path, file]) => [`other/${path}`, file]);
    files = { ...village(), ...Object.fromEntries(other) };
    await play(async (stage) => {
      for (const folder of ['', 'other/'])
        await window.loading(stage, (load) =>
          load.terrariumMap(`${folder}map`, `/served/${folder}maps/village.tmx`),
        );
    });
    expect(warnings).toContainEqual(
      expect.stringMatching(/land\.png is not used, since the texture "land" is /),
    );
  });

  /** The terrain in the middle of each of some maps that Phaser's own loader has read, or else the refusal. */
  const terrainsIn = (maps) =>
    withMapsKit(play)(
      ({ load, terrarium }, maps) =>
        maps.map(load).map((map) => {
          try {
            return terrarium.start({}, { map }).terrainAt({ x: 8, y: 8 });
          } catch (error) {
            return error.message;
          }
        }),
      maps,
    );

  it('takes the nearest terrain in a map from Phaser’s own loader too', async () => {
    for (const [kind, places] of Object.entries(PLACES)) {
      // Phaser keeps nothing else by which these maps could be told apart.
      const maps = places.map((_, first) => {
        const named = Object.fromEntries(
          places.slice(first).map((place) => [place, terrain(place, 'Terrain ')]),
        );
        return plot(kind, { ...named, layer: { id: first + 1, ...named.layer } });
      });
      expect(await terrainsIn(maps)).toEqual(places);
    }
  });

  it('tells apart two levels that differ only in their tiles and in what Phaser drops', async () => {
    const level = (name, data) =>
      plot('a tile', { outer: terrain(name), layer: { width: 2, data }, map: { width: 2 } });
    expect(await terrainsIn([level('water', [1, 0]), level('mud', [1, 1])])).toEqual(['water', 'mud']);
  });

  it('says what Phaser’s own loader has lost, and what goes unused', async () => {
    const objects = [{ id: 7, template: 'pond.tx', x: 0, y: 0 }];
    const enumerated = { properties: [{ name: 'terrain', type: 'int', propertytype: 'Ground', value: 1 }] };
    const results = await terrainsIn([
      plot('an object', { layer: { id: 1, objects } }),
      plot('an object', { layer: { id: 2, objects, ...terrain('water') } }),
      plot('a tile', { layer: { id: 3 }, tile: enumerated }),
      plot('a tile', { layer: { id: 4 } }),
    ]);
    const lost = /object 7 of layer .*template "pond\.tx".*terrariumMap/;
    expect(results).toEqual([
      'ground',
      expect.stringMatching(lost),
      expect.stringMatching(/"Save as" to String/),
      'ground',
    ]);
    expect(warnings).toEqual(
      [lost, /no obstacle/, /collision shapes .* are not used/, /no obstacle/].map((text) =>
        expect.stringMatching(text),
      ),
    );
  });
}
