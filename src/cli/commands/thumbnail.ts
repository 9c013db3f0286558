import {mapLimited} from '../../base/async.js';
import {causeOf, UserError} from '../../base/errors.js';
import {_} from '../../base/i18n.js';
import {describeLocation} from '../../filedata/locations.js';
import {cachePath, isCached, THUMBNAIL_SIZES} from '../../images/thumbnailCache.js';
import {fromFirstSource, makeThumbnail} from '../../images/thumbnails.js';
import type {Command} from '../command.js';
import {jsonName} from '../shotOutput.js';

const DEFAULT_SIZE = 256;

export const thumbnail = (): Command => ({
    summary: _('Fill the shared thumbnail cache, and print each PNG’s path'),
    operands: 'PHOTO...',
    options: [{name: 'size', value: THUMBNAIL_SIZES.map(String), help: _('The longer side; 256 unless given')}],
    async run(invocation) {
        const {args, terminal, pool} = invocation;
        const size = Number(args.last('size') ?? DEFAULT_SIZE);
        const shots = await invocation.shots(args.operands);
        let count = 0;
        const results = await mapLimited(shots, shot =>
            fromFirstSource(shot, async file => {
                const {storeError} = await isCached(file, size)
                    ? {storeError: ''}
                    : await makeThumbnail(pool, file, {size, wantPixels: false});
                if (storeError)
                    throw new UserError(_('the cache cannot be written: %s', storeError));
                return {name: jsonName(shot.name), uri: file.file.get_uri(), thumbnail: cachePath(file.uri, size)};
            }).catch(error => {
                invocation.fail(_('No thumbnail for “%s”: %s', describeLocation(shot.primary.uri), causeOf(error)));
                return null;
            }).finally(() => terminal.progress(_('Making thumbnails'), ++count / shots.length)));

        const made = results.flatMap(result => result ?? []);
        if (invocation.json)
            terminal.jsonArray(made);
        else
            made.forEach(result => terminal.line(result.thumbnail));
    },
});
