// One file runs every suite, because a server and a browser take longer to start than the tests take to run.
import { beforeAll, describe } from 'vitest';
import { describeInBrowser } from '../support/browser.js';
import { batches } from './suites/batches.js';
import { combat } from './suites/combat.js';
import { ground } from './suites/ground.js';
import { lifetime } from './suites/lifetime.js';
import { links } from './suites/links.js';
import { looks } from './suites/looks.js';
import { scenery } from './suites/scenery.js';
import { mapLayers } from './suites/map-layers.js';
import { mapLoading } from './suites/map-loading.js';
import { maps } from './suites/maps.js';
import { sharing } from './suites/sharing.js';
import { things } from './suites/things.js';

for (const phaser of [4, 3]) {
  describeInBrowser(
    `the plugin on Phaser ${phaser}`,
    (site) => {
      let page;
      beforeAll(async () => {
        page = await site.open('/tests/browser/stage.html');
        await page.waitForFunction(() => window.boot);
      });

      /** Returns a function that boots a new game in stage.js and runs `script(stage, argument)` in the page. */
      const on = (renderer) => (script, argument) =>
        page.evaluate(`boot('${renderer}').then((stage) => (${script})(stage, ${JSON.stringify(argument)}))`);

      for (const renderer of ['WEBGL', 'CANVAS']) {
        describe(`batches on ${renderer}`, () => batches(on(renderer), { phaser, renderer, site }));
        describe(`looks on ${renderer}`, () => looks(on(renderer), { renderer, site }));
        describe(`scenery on ${renderer}`, () => scenery(on(renderer), { renderer }));
        describe(`combat on ${renderer}`, () => combat(on(renderer)));
        describe(`the ground on ${renderer}`, () => ground(on(renderer)));
      }
      describe('links', () => links(on, { phaser }));
      describe('maps', () => maps(on, { phaser }));
      describe('the layers of a map', () => mapLayers(on));
      describe('a map as it is saved', () => mapLoading(on, { phaser, site, page: () => page }));
      describe('things with a shape', () => things(on));
      describe('a shared world', () => sharing(on));
      describe('lifetime', () => lifetime(on, { phaser }));
    },
    { phaser, keepPages: true },
  );
}
