// Times a game's frames in Chromium by the main thread's own clock, which stands still while the thread waits for the
// emulated GPU or for a core. A frame lasts until the next, so it holds layout, painting and collections of garbage.

const WARM_UP = 120;

/** Runs in the page: a frame of 1/60 s for each that the browser shows. A `player` thinks between them, untimed. */
async function playFrames({ game, player, count }) {
  game.loop.sleep();
  const frameMs = (game.loop.delta = 1000 / 60);
  await new Promise(requestAnimationFrame);
  for (let frame = 0; frame < count; frame++) {
    if (frame % 12 === 0) player?.think?.();
    console.timeStamp('frame begins');
    game.step((window.gameTime = (window.gameTime ?? 1e6) + frameMs), frameMs);
    console.timeStamp('step ends');
    await new Promise(requestAnimationFrame);
    console.timeStamp('frame ends');
  }
}

/** The milliseconds of `count` frames, and of the game's `steps` in them, shortest first. `game` and `player` are handles. */
export async function timeFrames(page, { game, player, count, warmUp = WARM_UP }) {
  const browser = page.context().browser();
  await page.evaluate(playFrames, { game, player, count: warmUp });
  await browser.startTracing(page, { categories: ['devtools.timeline'] });
  await page.evaluate(playFrames, { game, player, count });
  const { traceEvents } = JSON.parse(await browser.stopTracing());
  const stamps = (message) =>
    traceEvents
      .filter(({ name, args }) => name === 'TimeStamp' && args.data.message === message)
      .map(({ tts }) => tts / 1000)
      .sort((a, b) => a - b);
  const begins = stamps('frame begins');
  if (begins.length !== count || !begins.every(Number.isFinite))
    throw new Error('The trace lacks thread times.');
  const until = (message) =>
    stamps(message)
      .map((end, frame) => end - begins[frame])
      .sort((a, b) => a - b);
  return { frames: until('frame ends'), steps: until('step ends') };
}
