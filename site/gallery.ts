// The gallery's page. The address's hash names the scene to play; with none, the list of scenes shows.
import { CATALOGUE } from '../src/scenes/gallery/catalogue.js';
import { Panel } from '../src/scenes/gallery/panel.js';

const byId = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;

/** Plays a scene until `left` is aborted. */
async function play(name: string, panel: Panel, left: AbortSignal): Promise<void> {
  const [exhibit, { launch }] = await Promise.all([
    CATALOGUE[name](),
    import('../src/scenes/gallery/launch.js'),
  ]);
  if (left.aborted) return;
  const visit = {
    panel,
    seed: new URLSearchParams(location.search).get('seed') ?? 'gallery',
    paused: matchMedia('(prefers-reduced-motion: reduce)').matches,
  };
  const game = launch(exhibit, byId('stage'), visit);
  left.addEventListener('abort', () => game.destroy(true));

  const button = byId('pause');
  const setPaused = (paused: boolean): void => {
    visit.paused = paused;
    // The plugin is there only once the scene has booted.
    if (exhibit.terrarium) exhibit.terrarium.paused = paused;
    button.textContent = paused ? 'Play' : 'Pause';
  };
  setPaused(visit.paused);
  button.addEventListener('click', () => setPaused(!visit.paused), { signal: left });
}

function route(): void {
  const name = location.hash.slice(1);
  const known = Object.hasOwn(CATALOGUE, name);
  const leaving = new AbortController();
  const leave = (): void => {
    leaving.abort();
    route();
  };
  addEventListener('hashchange', leave, { once: true });
  byId('index').hidden = known;
  byId('exhibit').hidden = !known;
  document.title = 'phaser-terrarium gallery';
  if (!known) return;

  const card = document.querySelector(`a[href="#${name}"]`) as HTMLElement;
  const title = card.querySelector('h2')?.textContent ?? name;
  document.title = `${title} · ${document.title}`;
  byId('title').textContent = title;
  byId('hint').textContent = card.dataset.hint ?? '';
  byId('exhibit').dataset.scene = name;
  const panel = new Panel(byId('panel'));
  play(name, panel, leaving.signal).catch((error: unknown) => {
    panel.say(`The scene could not start. ${String(error)}`);
    reportError(error);
  });
}

route();
