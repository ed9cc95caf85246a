import { join } from 'node:path';
import ts from 'typescript';
import { expect, it } from 'vitest';

function compile(game, files, moduleResolution = 'bundler', module = 'esnext') {
  const { options } = ts.convertCompilerOptionsFromJson(
    { moduleResolution, module, target: 'es2022', strict: true, types: [] },
    game.folder,
  );
  const host = ts.createCompilerHost(options);
  const program = ts.createProgram(
    files.map((file) => join(game.folder, file)),
    options,
    host,
  );
  // Our declarations are checked too, which `skipLibCheck` would prevent. Other packages' are their own affair.
  const errors = program
    .getSourceFiles()
    .filter(({ fileName }) => !/node_modules\/(?!phaser-terrarium\/)/.test(fileName))
    .flatMap((file) => program.getSemanticDiagnostics(file));
  return ts.formatDiagnostics([...program.getOptionsDiagnostics(), ...errors], host);
}

export function typesSuite(game) {
  it.each([
    ['bundler', 'esnext'],
    ['nodenext', 'nodenext'],
  ])('has types that resolve under %s', (moduleResolution, module) => {
    expect(compile(game, ['pond.ts', 'scene.ts', 'types.ts'], moduleResolution, module)).toBe('');
  });

  it("has a type error name a scenario's misspelt field", () => {
    expect(compile(game, ['misspelt.ts'])).toMatch(/'cuont' does not exist.*Did you mean to write 'count'/);
  });
}
