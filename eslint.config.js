import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import lit from 'eslint-plugin-lit';
import regexp from 'eslint-plugin-regexp';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { circles } from './scripts/eslint-circles.mjs';
import { layers } from './scripts/eslint-layers.mjs';

const TESTS = ['**/*.test.ts', 'test/**/*'];

export default defineConfig(
  { ignores: ['dist', 'site', 'coverage'] },
  js.configs.recommended,
  {
    files: ['**/*.ts'],
    ignores: TESTS,
    extends: [typescript.configs.strictTypeChecked, lit.configs['flat/recommended']],
    languageOptions: {
      parserOptions: {
        project: [
          'tsconfig/pure.json',
          'tsconfig/worker.json',
          'tsconfig/cli.json',
          'tsconfig.json',
        ],
        tsconfigRootDir: import.meta.dirname,
      },
    },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            { regex: '^lit/(static-html|directives/unsafe-)', message: 'Text must stay text.' },
          ],
        },
      ],
      'no-restricted-properties': [
        'error',
        ...['innerHTML', 'outerHTML', 'insertAdjacentHTML'].map((property) => ({
          property,
          message: 'Text must stay text.',
        })),
      ],
    },
  },
  {
    files: ['src/**/*.ts'],
    ignores: TESTS,
    plugins: { laituri: { rules: { layers, circles } }, regexp },
    rules: {
      'laituri/layers': 'error',
      'laituri/circles': 'error',
      // Outside text reaches most patterns, so none may take more than linear time.
      'regexp/no-super-linear-backtracking': ['error', { report: 'potential' }],
      'regexp/no-super-linear-move': 'error',
    },
  },
  { files: TESTS, extends: [typescript.configs.recommended] },
  { files: ['**/*.{js,mjs}', ...TESTS], languageOptions: { globals: globals.node } },
  { files: [...TESTS, 'scripts/pictures.mjs'], languageOptions: { globals: globals.browser } },
);
