// A module hook that gives benchmarks, and the gallery's worlds that they play, the built package that a game would run.
// The sources are slower, since their constants are not inlined.
export async function resolve(specifier, context, nextResolve) {
  const resolved = await nextResolve(specifier, context);
  const url = resolved.url.replace(/\/src\/core\.ts(?=\?|$)/, '/dist/core.js');
  return url === resolved.url ? resolved : { ...resolved, url, format: 'module' };
}
