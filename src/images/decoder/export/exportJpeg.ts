// Makes a JPEG to send. It is made from pixels alone, so it holds nothing but what is then written into it.
import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import {clamp} from '../../../base/collections.js';
import {UserError} from '../../../base/errors.js';
import {_} from '../../../base/i18n.js';
import type {Role} from '../../../filedata/fileData.js';
import type {Calls, ExportOptions} from '../../protocol.js';
import {metadataIfAny} from '../exiv.js';
import type {FileBytes} from '../fileBytes.js';
import {loaderFor, readPicture} from '../pictures.js';
import {scratchPath} from '../scratchFile.js';
import {imageOf, resized, run, save} from '../vips.js';
import {writeTags} from './tags.js';

const MAX_JPEG_SIDE = 65500;
/** Loaders shrink quickly but softly, so the last step is left to a better filter. */
const SURPLUS = 2;

export function exportJpeg(bytes: FileBytes, role: Role, options: ExportOptions): Calls['export']['result'] {
    if (role === 'video')
        throw new UserError(_('it is a video'));
    // Once, where the picture and the tags would each fetch it.
    bytes.wholePath();
    const loader = loaderFor(bytes, role);
    if (loader.isCutShort())
        throw new UserError(_('it is cut short'));

    const {orientation, turn, size, quality, metadata, values} = options;
    const side = size === 'full' ? MAX_JPEG_SIDE : clamp(size, 1, MAX_JPEG_SIDE);
    const [box, ample] = [{width: side, height: side}, {width: side * SURPLUS, height: side * SURPLUS}];
    const shown = readPicture(loader, ample, {orientation, turn, isLoose: true});
    // A preview that is large enough keeps the camera's own look.
    const isTooSmall = shown.raw?.sensor && Math.max(shown.full.width, shown.full.height) < side;
    const {pixbuf, raw} = isTooSmall ? readPicture(loader, ample, {orientation, turn, develops: true}) : shown;
    const opaque = pixbuf.has_alpha ? run('flatten', {in: imageOf(pixbuf)}, 'background=255') : imageOf(pixbuf);
    const image = resized(opaque, box);

    const path = scratchPath();
    try {
        save('jpegsave', image, path, `Q=${clamp(Math.round(quality), 1, 100)},optimize_coding=true,strip=true`);
        if (metadata !== 'none')
            writeTags(path, metadataIfAny(bytes), values, metadata === 'all');
        const info = Gio.File.new_for_path(path).query_info('standard::size', Gio.FileQueryInfoFlags.NONE, null);
        return {path, width: image.width, height: image.height, byteCount: info.get_size(), fault: raw?.fault};
    } catch (error) {
        GLib.unlink(path);
        throw error;
    }
}
