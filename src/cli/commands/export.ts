import {_} from '../../base/i18n.js';
import {performExport} from '../../changes/exporting.js';
import type {ConflictPolicy} from '../../changes/plan.js';
import {DEFAULT_EXPORT_PATTERN, planExport} from '../../changes/planning/planExport.js';
import type {Shot} from '../../filedata/shot.js';
import {DEFAULT_EXPORT, EXPORT_METADATA, type ExportSettings, exportShot} from '../../images/exportShot.js';
import {conflictOption, dryRunOption, runPlan} from '../changing.js';
import type {Command} from '../command.js';
import {type Arguments, UsageError} from '../options.js';

/** The most that JPEG can hold. */
const MAX_SIDE = 65_500;

function numberIn(args: Arguments, name: string, most: number): number | undefined {
    const text = args.last(name);
    if (text !== undefined && !(/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= most))
        throw new UsageError(_('“%s” takes a whole number from 1 to %d, not “%s”', `--${name}`, most, text));
    return text === undefined ? undefined : Number(text);
}

const settingsIn = (args: Arguments): ExportSettings => ({
    size: args.last('size') === 'full' ? 'full' : numberIn(args, 'size', MAX_SIDE) ?? DEFAULT_EXPORT.size,
    quality: numberIn(args, 'quality', 100) ?? DEFAULT_EXPORT.quality,
    metadata: args.last<ExportSettings['metadata']>('metadata') ?? DEFAULT_EXPORT.metadata,
});

export const exportShots = (): Command => ({
    summary: _('Make upright sRGB JPEGs to send'),
    operands: 'PHOTO... FOLDER',
    options: [
        {name: 'size', value: 'PIXELS|full', help: _('The longer side; %s unless given', String(DEFAULT_EXPORT.size))},
        {name: 'quality', value: 'N', help: _('From 1 to 100; %d unless given', DEFAULT_EXPORT.quality)},
        {name: 'pattern', value: 'PATTERN', help: _('Each JPEG’s name; %s unless given', DEFAULT_EXPORT_PATTERN)},
        {name: 'metadata', value: EXPORT_METADATA, help: _('Which metadata the JPEGs carry; all but the location unless given')},
        conflictOption(),
        dryRunOption(),
    ],
    async run(invocation) {
        const {args, environment, pool} = invocation;
        const [settings, shots] = [settingsIn(args), new Map<number, Shot>()];
        const photos = await invocation.prepare(args.operands);
        const folder = photos.pop()!;
        const plan = await planExport(environment, photos, folder, args.last('pattern') ?? DEFAULT_EXPORT_PATTERN,
            args.last<ConflictPolicy>('on-conflict'), (id, shot) => shots.set(id, shot));
        await runPlan(invocation, plan, (perform, onProgress, cancellable) =>
            performExport(
                plan, id => exportShot(pool, shots.get(id)!, settings, environment, cancellable), perform, onProgress,
            ));
    },
});
