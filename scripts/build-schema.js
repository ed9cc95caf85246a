// Writes the JSON Schema of a scenario, for editors. Its rules come from the schema that the library itself checks
// with, and its descriptions from the comments on the `Scenario` type, so neither can drift.
import { mkdirSync, writeFileSync } from 'node:fs';
import ts from 'typescript';
import { scenarioJsonSchema } from './json-schema.js';

const SOURCE = 'src/api/scenario.ts';

const program = ts.createProgram([SOURCE], { lib: ['lib.es2023.d.ts'], types: [] });
const checker = program.getTypeChecker();

const membersOf = (type) => (type.isUnion() ? type.types : [type]);
const commentOn = (symbol) => ts.displayPartsToString(symbol.getDocumentationComment(checker));

/** Walks a schema beside the types that it stands for, and copies their fields' comments. */
function describe(schema, types) {
  if (typeof schema !== 'object') return;
  const members = types.filter(Boolean).flatMap(membersOf);
  for (const branch of schema.anyOf ?? []) describe(branch, members);
  describe(
    schema.items,
    members.map((type) => type.getNumberIndexType()),
  );
  describe(
    schema.additionalProperties,
    members.map((type) => type.getStringIndexType()),
  );

  // Layers of different types share field names, but not their meanings.
  const tag = schema.properties?.type?.enum[0];
  const tagOf = (type) => type.getProperty('type') && checker.getTypeOfSymbol(type.getProperty('type')).value;
  const owners = members.filter((type) => !tag || tagOf(type) === tag);
  for (const [name, field] of Object.entries(schema.properties ?? {})) {
    const symbols = owners.flatMap((type) => type.getProperty(name) ?? []);
    field.description = symbols.map(commentOn).find(Boolean);
    describe(field, symbols.map(checker.getTypeOfSymbol));
  }
}

const scenario = checker
  .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(SOURCE)))
  .find(({ name }) => name === 'Scenario');
const schema = {
  title: 'phaser-terrarium scenario',
  description: commentOn(scenario),
  ...scenarioJsonSchema(),
};
describe(schema, [checker.getDeclaredTypeOfSymbol(scenario)]);

mkdirSync('dist', { recursive: true });
writeFileSync('dist/scenario.schema.json', `${JSON.stringify(schema, null, 2)}\n`);
