import js from '@eslint/js';
import stylistic from '@stylistic/eslint-plugin';
import globals from 'globals';
import typescript from 'typescript-eslint';

import {noCycles} from './build-aux/noCycles.mjs';

const TOOLKIT = ['Gtk', 'Adw', 'Gdk', 'Gsk'];

// The folders of src/ that each one may not import. See docs/architecture.md.
const FORBIDDEN = {
    base: ['filedata', 'metadata', 'culling', 'images', 'changes', 'cli', 'ui'],
    filedata: ['metadata', 'culling', 'images', 'changes', 'cli', 'ui'],
    metadata: ['culling', 'images', 'changes', 'cli', 'ui'],
    culling: ['images', 'changes', 'cli', 'ui'],
    images: ['changes', 'cli', 'ui'],
    changes: ['culling', 'images', 'cli', 'ui'],
    cli: ['ui'],
    ui: ['cli'],
};

function forbiddenLibraries(layer) {
    if (layer === 'ui')
        return [];
    return ['base', 'filedata', 'culling'].includes(layer) ? [...TOOLKIT, 'GdkPixbuf', 'GExiv2'] : TOOLKIT;
}

const layers = Object.entries(FORBIDDEN).map(([layer, folders]) => ({
    files: [`src/${layer}/**`],
    rules: {
        'no-restricted-imports': ['error', {
            patterns: [
                {group: folders.map(folder => `**/${folder}/**`), message: 'Imports run one way.'},
                ...forbiddenLibraries(layer).map(name => ({regex: `^gi://${name}($|\\?)`})),
            ],
        }],
    },
}));

export default typescript.config(
    {ignores: ['build/', '_build/', '.flatpak-builder/']},
    js.configs.recommended,
    stylistic.configs.customize({indent: 4, semi: true, braceStyle: '1tbs', quoteProps: 'as-needed', jsx: false}),
    {
        rules: {
            '@stylistic/arrow-parens': ['error', 'as-needed'],
            '@stylistic/indent-binary-ops': 'off',
            '@stylistic/max-len': ['error', {code: 120, ignoreStrings: true, ignoreTemplateLiterals: true}],
            '@stylistic/multiline-ternary': 'off',
            '@stylistic/object-curly-spacing': ['error', 'never'],
            '@stylistic/operator-linebreak': ['error', 'after', {
                overrides: {'?': 'before', ':': 'before', '|': 'before'},
            }],
            eqeqeq: 'error',
            'prefer-const': 'error',
        },
    },
    {
        files: ['src/**/*.ts'],
        extends: [typescript.configs.recommended],
        languageOptions: {parserOptions: {projectService: true}},
        plugins: {sheaf: {rules: {'no-cycles': noCycles}}},
        rules: {'@typescript-eslint/no-floating-promises': 'error', 'sheaf/no-cycles': 'error'},
    },
    ...layers,
    {files: ['**/*.mjs'], languageOptions: {globals: globals.node}},
    {
        files: ['tests/**/*.js', 'build-aux/**/*.js'],
        languageOptions: {
            globals: {
                ...globals.jasmine,
                ...Object.fromEntries(
                    ['print', 'printerr', 'logError', 'console', 'setTimeout', 'clearTimeout', 'TextEncoder', 'TextDecoder'].map(
                        name => [name, 'readonly'],
                    ),
                ),
            },
        },
    },
);
