import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const TESTS = ['**/*.test.ts', 'test-support/**'];
/** What each folder may import, besides itself. Testbenches use the public API alone, as a user's do. */
const BELOW = ['sim', 'rtl', 'lab/board'];
const LAB = ['lab/masters', 'lab/capture', 'lab/firmware', 'lab/diagnosis', 'lab/calc'];
const MAY_IMPORT = {
  sim: [],
  rtl: ['sim'],
  'lab/board': ['sim', 'rtl'],
  ...Object.fromEntries(LAB.map((folder) => [folder, BELOW])),
  'lab/run': [...BELOW, ...LAB],
};

const refusing = (files, regex, message) => ({
  files,
  ignores: TESTS,
  rules: { 'no-restricted-imports': ['error', { patterns: [{ regex, message }] }] },
});

const layerRules = [
  ...Object.entries(MAY_IMPORT).map(([folder, allowed]) => {
    const others = Object.keys(MAY_IMPORT).filter((other) => other !== folder && !allowed.includes(other));
    const names = [...others.map((other) => other.replace('lab/', '')), 'cli', 'testbenches'];
    return refusing(
      [`${folder}/**/*.ts`],
      `^(\\.\\./)+((lab/)?(${names.join('|')})/|index\\.js$)|^max695x-sim$`,
      `${folder} may import ${allowed.join(', ') || 'no other folder'}.`,
    );
  }),
  refusing(['cli/**/*.ts'], '/testbenches/', 'Nothing imports from testbenches/.'),
  refusing(['**/*.tb.ts'], '^\\.\\./', "A testbench imports from 'max695x-sim'."),
];

export default defineConfig(
  { ignores: ['dist', 'waves'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['**/*.ts'],
    ignores: TESTS,
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      eqeqeq: 'error',
    },
  },
  // A simulated bus answers at once, but an async driver wants promises from it.
  { files: ['examples/*.tb.ts'], rules: { '@typescript-eslint/require-await': 'off' } },
  layerRules,
);
