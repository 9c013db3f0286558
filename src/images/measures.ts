import {isCancelled} from '../base/errors.js';
import type {Measures} from '../culling/measures.js';
import type {Shot} from '../filedata/shot.js';
import {FileCache} from '../metadata/cache/fileCache.js';
import type {DecoderPool, JobOptions} from './decoderPool.js';
import {pictureSources} from './thumbnails.js';

/** Raise it when anything in `decoder/measuring/` comes to give other numbers. */
const VERSION = 1;

/** Null where the shot has no still that can be decoded. Rejects only when cancelled. */
export async function measuresOf(pool: DecoderPool, shot: Shot, options: JobOptions = {}): Promise<Measures | null> {
    const cache = new FileCache<Measures>('measures', VERSION);
    for (const file of pictureSources(shot).filter(({role}) => role !== 'video')) {
        try {
            return await cache.get([file], () => pool.call('measures', file, {}, options));
        } catch (error) {
            if (isCancelled(error))
                throw error;
        }
    }
    return null;
}
