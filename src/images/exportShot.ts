import type Gio from 'gi://Gio';

import type {Shot} from '../filedata/shot.js';
import {readFacts} from '../metadata/facts.js';
import type {FactsAccess} from '../metadata/sources.js';
import type {DecoderPool} from './decoderPool.js';
import type {ExportOptions} from './protocol.js';
import {fromFirstSource} from './thumbnails.js';

export type ExportSettings = Pick<ExportOptions, 'size' | 'quality' | 'metadata'>;

export const EXPORT_METADATA = ['all', 'no-location', 'none'] as const;
export const DEFAULT_EXPORT: ExportSettings = {size: 2048, quality: 88, metadata: 'no-location'};

/** A scratch JPEG, made of the still that the viewer shows. */
export async function exportShot(
    pool: DecoderPool, shot: Shot, settings: ExportSettings, access: FactsAccess, cancellable: Gio.Cancellable,
): Promise<{path: string; fault?: string}> {
    cancellable.set_error_if_cancelled();
    const values = await readFacts(shot, access);
    const stills = Object.assign(Object.create(shot) as Shot, {files: shot.files.filter(file => file.role !== 'video')});
    return fromFirstSource(stills, file =>
        pool.call('export', file, {...settings, values, turn: values.turn}, {cancellable}));
}
