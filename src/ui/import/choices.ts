// What the import dialog asks, and remembers.
import type Gio from 'gi://Gio';

import {_} from '../../base/i18n.js';
import {DEFAULT_IMPORT_PATTERN} from '../../changes/planning/pattern.js';
import type {ImportOptions} from '../../changes/planning/planImport.js';
import {isValidKeyword} from '../../metadata/marks.js';
import {picturesUri} from '../places/placeList.js';

const TEXTS = ['folder', 'backup', 'pattern', 'job', 'creator', 'copyright', 'keywords'] as const;

export type ImportChoices = Record<typeof TEXTS[number] | 'source', string> & {skipKnown: boolean};

export const LAYOUTS = [
    DEFAULT_IMPORT_PATTERN,
    '{date:%Y}/{date:%Y-%m-%d} {job}/{name}',
    '{date:%Y-%m-%d}/{name}',
    '{job}/{name}',
    '{job}/{job}-{next:4}',
    '{name}',
];

/** What a layout makes of a photo that is taken today. */
export function exampleOf(layout: string, today: {format(format: string): string | null}): string {
    const fields: Record<string, string> = {name: 'IMG_0042', job: _('Job'), next: '0001'};
    return layout.replace(
        /\{(\w+):?([^}]*)\}/g, (_field, name: string, format: string) => fields[name] ?? today.format(format)!,
    )
        .replaceAll('/', ' / ');
}

export function loadChoices(settings: Gio.Settings, source: string): ImportChoices {
    const texts = Object.fromEntries(
        TEXTS.map(key => [key, settings.get_string(`import-${key}`)]),
    ) as Record<typeof TEXTS[number], string>;
    return {
        ...texts, folder: texts.folder || picturesUri(), source, skipKnown: settings.get_boolean('import-skip-known'),
    };
}

export function saveChoices(settings: Gio.Settings, choices: ImportChoices): void {
    TEXTS.forEach(key => settings.set_string(`import-${key}`, choices[key]));
    settings.set_boolean('import-skip-known', choices.skipKnown);
}

export function optionsOf({backup, pattern, job, skipKnown, ...texts}: ImportChoices): ImportOptions {
    const [creator, copyright] = [texts.creator.trim(), texts.copyright.trim()];
    const addKeywords = texts.keywords.split(',').map(word => word.trim()).filter(isValidKeyword);
    return {
        backup: backup || undefined,
        job: pattern.includes('{job}') ? job : undefined,
        skipKnown,
        credits: {...creator && {creator}, ...copyright && {copyright}, ...addKeywords.length > 0 && {addKeywords}},
    };
}
