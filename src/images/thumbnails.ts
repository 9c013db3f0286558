import {causeOf, isCancelled, UserError} from '../base/errors.js';
import {_} from '../base/i18n.js';
import type {FileData} from '../filedata/fileData.js';
import {isDistant} from '../filedata/places.js';
import type {Shot} from '../filedata/shot.js';
import type {DecoderPool, JobOptions} from './decoderPool.js';
import {DecoderCrash} from './decoderProcess.js';
import type {Calls} from './protocol.js';
import {isCached} from './thumbnailCache.js';

export const isJpeg = (file: FileData) => file.extension === 'jpg' || file.extension === 'jpeg';

/** The members that can give a picture, the quickest first: JPEG, a RAW's preview, other stills, video. */
export function pictureSources(shot: Shot): FileData[] {
    const {media} = shot;
    return [...media.filter(isJpeg), ...media.filter(file => !isJpeg(file))];
}

/** The first result that a member gives. If none does, throws the first member's error. */
export async function fromFirstSource<T>(shot: Shot, attempt: (file: FileData) => Promise<T>): Promise<T> {
    const errors = [];
    for (const file of pictureSources(shot)) {
        try {
            return await attempt(file);
        } catch (error) {
            if (isCancelled(error))
                throw error;
            errors.push(error);
        }
    }
    throw new UserError(causeOf(errors[0]));
}

/** The thumbnail that the shared cache holds for `size` or, failing that and with `wantsExif`, the camera's own. */
export async function glimpseOf(
    pool: DecoderPool, file: FileData, size: number, wantsExif: boolean, options: JobOptions = {},
): Promise<Calls['glimpse']['result']> {
    const stamp = {size: file.size, modified: file.modified};
    const ask = (opensFile: boolean) =>
        pool.call('glimpse', file, {size, stamp, opensFile, isCacheOnly: !wantsExif}, options);
    // What is cached should not wait behind downloads.
    return (isDistant(file.uri) ? await ask(false) : null) ?? ask(true);
}

/** Decodes a thumbnail into the shared cache, unless the cache says that this has failed before. */
export async function makeThumbnail(
    pool: DecoderPool, file: FileData, request: Calls['thumbnail']['request'], options: JobOptions = {},
): Promise<Calls['thumbnail']['result']> {
    if (await isCached(file, 'fail'))
        throw new UserError(_('it could not be decoded before, and has not changed since'));
    try {
        return await pool.call('thumbnail', file, request, options);
    } catch (error) {
        if (error instanceof DecoderCrash)
            await pool.call('giveUp', file, {}, options);
        throw error;
    }
}
