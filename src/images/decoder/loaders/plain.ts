// PNG, WebP, GIF, BMP, and whatever else the system's loaders know.
import {colourOfProfile} from '../colour/icc.js';
import type {FileBytes} from '../fileBytes.js';
import {readChunkedFile} from '../formats/chunks.js';
import {decode, refuseIfHuge, UnknownFormat} from '../pixbufs.js';
import {type Loader, statedOrientation} from './loader.js';
import {decodeByVips} from './vipsFormats.js';

export function plainLoader(bytes: FileBytes): Loader {
    const file = readChunkedFile(bytes, bytes.size);
    const vipsLoader = file?.format === 'png' || file?.format === 'webp' ? `${file.format}load` as const : null;
    const isSrgb = () => {
        const profile = file?.profile();
        return !profile || colourOfProfile(profile) === null;
    };
    const isCutShort = () => file?.isCutShort() ?? false;
    return {
        get orientation() {
            return vipsLoader ? statedOrientation(bytes) : 1;
        },
        isSrgb,
        isCutShort,
        decode(box) {
            // Glycin cannot be stopped once it has started.
            const size = file?.sections(bytes).container?.size;
            if (size)
                refuseIfHuge(size);
            const byVips = () => decodeByVips(vipsLoader!, bytes.wholePath(), box);
            if (vipsLoader && (!isSrgb() || isCutShort()))
                return byVips();
            try {
                return decode(bytes.chunks(), box);
            } catch (error) {
                if (vipsLoader && error instanceof UnknownFormat)
                    return byVips();
                throw error;
            }
        },
    };
}
