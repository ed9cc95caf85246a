import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { build } from 'vite';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { CHROME_REMEDY, chromePath, launchBrowser } from '../support/browser.js';
import { describeWith, findProgram } from '../support/tools.js';

/** Changes only with a deliberate change to the model. */
const COMMITTED = JSON.parse(readFileSync(new URL('../fixtures/long-run.json', import.meta.url)));
const runsOn = (...kernels) => kernels.map((kernel) => ({ kernel, ...COMMITTED }));

const folder = mkdtempSync(join(tmpdir(), 'terrarium-engines-'));
let bundle;

beforeAll(async () => {
  const entry = fileURLToPath(new URL('long-run.js', import.meta.url));
  const [{ output }] = await build({
    configFile: false,
    logLevel: 'error',
    build: { write: false, lib: { entry, name: 'world', formats: ['iife'] } },
  });
  bundle = output[0].code;
});
afterAll(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));

/** Serves the bundle on this machine, has `visit` open the page, and returns what the page posts back. */
async function inPage(visit, headers = {}) {
  const script = `${bundle}
    let result;
    try { result = world.allRuns(); } catch (error) { result = String(error); }
    fetch('/result', { method: 'POST', body: JSON.stringify(result) });`;
  const server = createServer(async (request, response) => {
    if (request.url === '/result') server.emit('result', JSON.parse(await text(request)));
    response.writeHead(200, {
      'Content-Type': request.url === '/run.js' ? 'text/javascript' : 'text/html',
      ...headers,
    });
    response.end(
      request.url === '/run.js' ? script : '<meta charset="utf-8"><script src="/run.js"></script>',
    );
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const result = once(server, 'result', { signal: AbortSignal.timeout(500_000) });
  const leave = await visit(`http://127.0.0.1:${server.address().port}/`);
  try {
    return (await result)[0];
  } finally {
    await leave();
    server.close();
  }
}

it('holds in Node, on both kernels and at 30, 60 and 144 frames a second, and another seed gives another', () => {
  const { allRuns, longRun } = new Function(`${bundle}; return world;`)();
  expect(allRuns()).toEqual(runsOn('simd', 'js', 'simd'));
  expect(COMMITTED.meals).toBeGreaterThan(20);
  expect(longRun({ seed: 'another' }).hash).not.toBe(COMMITTED.hash);
});

describeWith(chromePath, CHROME_REMEDY, 'in Chromium', () => {
  async function visit(url) {
    const browser = await launchBrowser();
    await (await browser.newPage()).goto(url, { waitUntil: 'commit' });
    return () => browser.close();
  }

  it('holds', async () => {
    expect(await inPage(visit)).toEqual(runsOn('simd', 'js', 'simd'));
  });

  it('holds on the twin under a content security policy that forbids WebAssembly', async () => {
    expect(await inPage(visit, { 'Content-Security-Policy': "default-src 'self'" })).toEqual(
      runsOn('js', 'js', 'js'),
    );
  });
});

const jsc = findProgram(
  'jsc',
  '/System/Library/Frameworks/JavaScriptCore.framework/Versions/Current/Helpers/jsc',
);

describeWith(
  jsc,
  "install JavaScriptCore's jsc (Debian: libjavascriptcoregtk-4.0-bin).",
  "in Safari's engine",
  () => {
    it('holds', () => {
      writeFileSync(join(folder, 'run.js'), `${bundle}\nprint(JSON.stringify(world.allRuns()));`);
      expect(JSON.parse(execFileSync(jsc, [join(folder, 'run.js')]))).toEqual(runsOn('simd', 'js', 'simd'));
    });
  },
);

const firefox = findProgram('firefox-esr', 'firefox', '/Applications/Firefox.app/Contents/MacOS/firefox');

describeWith(firefox, 'install Firefox (Debian: firefox-esr).', 'in Firefox', () => {
  it('holds', async () => {
    // With no name lookups, a new profile reaches nothing but the page.
    const preferences = {
      'network.dns.disabled': true,
      'network.captive-portal-service.enabled': false,
      'network.connectivity-service.enabled': false,
      'dom.max_script_run_time': 0,
    };
    const lines = Object.entries(preferences).map(([name, value]) => `user_pref("${name}", ${value});`);
    writeFileSync(join(folder, 'user.js'), lines.join('\n'));
    const visit = (url) => {
      const browser = spawn(firefox, ['--headless', '--no-remote', '--profile', folder, url], {
        stdio: 'ignore',
      });
      const exit = once(browser, 'exit');
      return () => (browser.kill(), exit);
    };
    expect(await inPage(visit)).toEqual(runsOn('simd', 'js', 'simd'));
  });
});
