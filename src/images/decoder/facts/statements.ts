import {extensionOf} from '../../../base/names.js';
import {childUri, fileFor} from '../../../filedata/locations.js';
import type {Statements} from '../../../metadata/cameraData.js';
import {statedInXmp} from '../../../metadata/xmp/xmp.js';
import {FileBytes} from '../fileBytes.js';
import {readEmbedded} from './embedded.js';

/** Of a local photo, clip or XMP sidecar. Null for any trouble, which reading the file by itself then explains. */
export function readStatements(folder: string, name: string): Statements | null {
    const file = fileFor(childUri(folder, name));
    let bytes: FileBytes | undefined;
    try {
        return extensionOf(name) === 'xmp'
            ? {xmp: statedInXmp(file.load_contents(null)[1])}
            : {embedded: readEmbedded(bytes = new FileBytes(file))};
    } catch {
        return null;
    } finally {
        bytes?.close();
    }
}
