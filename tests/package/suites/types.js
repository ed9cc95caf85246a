import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { expect, it } from 'vitest';

function compile(game, files, moduleResolution = 'bundler', module = 'esnext') {
  const { options } = ts.convertCompilerOptionsFromJson(
    { moduleResolution, module, target: 'es2022', strict: true, types: [], ignoreDeprecations: '6.0' },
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
    ['node10', 'esnext'],
  ])('has types that resolve under %s', (moduleResolution, module) => {
    expect(compile(game, ['pond.ts', 'scene.ts', 'types.ts', 'released.ts'], moduleResolution, module)).toBe(
      '',
    );
  });

  it('has types for a game in CommonJS', () => {
    for (const name of ['scene', 'types'])
      copyFileSync(join(game.folder, `${name}.ts`), join(game.folder, `${name}.cts`));
    expect(compile(game, ['scene.cts', 'types.cts'], 'node16', 'node16')).toBe('');
  });

  it("has a type error name a scenario's misspelt field", () => {
    expect(compile(game, ['misspelt.ts'])).toMatch(/'cuont' does not exist.*Did you mean to write 'count'/);
  });
}
