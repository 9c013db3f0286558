import {isCancelled} from '../base/errors.js';
import type {Measures} from '../culling/measures.js';
import type {Shot} from '../filedata/shot.js';
import type {DecoderPool, JobOptions} from './decoderPool.js';
import {pictureSources} from './thumbnails.js';

/** Null where the shot has no still that can be decoded. Rejects only when cancelled. */
export async function measuresOf(pool: DecoderPool, shot: Shot, options: JobOptions = {}): Promise<Measures | null> {
    for (const file of pictureSources(shot).filter(({role}) => role !== 'video')) {
        try {
            return await pool.call('measures', file, {}, options);
        } catch (error) {
            if (isCancelled(error))
                throw error;
        }
    }
    return null;
}
