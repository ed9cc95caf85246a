import { join } from 'node:path';
import ts from 'typescript';
import { expect, it } from 'vitest';

export function typesSuite(game) {
  it.each([
    ['bundler', 'esnext'],
    ['nodenext', 'nodenext'],
  ])('has types that resolve under %s', (moduleResolution, module) => {
    const { options } = ts.convertCompilerOptionsFromJson(
      { moduleResolution, module, target: 'es2022', strict: true, types: [] },
      game.folder,
    );
    const host = ts.createCompilerHost(options);
    const roots = ['pond.ts', 'scene.ts', 'types.ts'].map((file) => join(game.folder, file));
    const program = ts.createProgram(roots, options, host);
    // Our declarations are checked too, which `skipLibCheck` would prevent. Other packages' are their own affair.
    const errors = program
      .getSourceFiles()
      .filter(({ fileName }) => !/node_modules\/(?!phaser-terrarium\/)/.test(fileName))
      .flatMap((file) => program.getSemanticDiagnostics(file));
    expect(ts.formatDiagnostics([...program.getOptionsDiagnostics(), ...errors], host)).toBe('');
  });
}
