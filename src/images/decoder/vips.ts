// libvips, which is loaded only for the files that need it.
import GdkPixbuf from 'gi://GdkPixbuf';
import GLib from 'gi://GLib';
import GObject from 'gi://GObject';

import {MissingLibrary} from '../../base/errors.js';
import {_} from '../../base/i18n.js';
import {fitInto, type Size} from '../protocol.js';
import {Undecodable} from './pixbufs.js';

const UCHAR = 0;

// The part of it that Sheaf calls; its typelib has operations only by name.
export interface Image extends GObject.Object, Size {
    bands: number;
    get_format(): number;
    get_interpretation(): number;
    hasalpha(): boolean;
    get_typeof(field: string): GObject.GType | null;
    /** Base64 for a blob. `get_blob()` has GJS free what it does not own. */
    get_as_string(field: string): [number, string];
    set_blob_copy(field: string, data: Uint8Array): void;
    write_to_memory(): Uint8Array | null;
}

interface Operation extends GObject.Object {
    set_from_string(options: string): number;
    unref_outputs(): void;
}

interface Vips {
    Image: {
        $gtype: GObject.GType;
        new_from_memory_copy(data: Uint8Array, width: number, height: number, bands: number, format: number): Image;
    };
    Operation: {new: (name: string) => Operation | null; block_set(name: string, isBlocked: boolean): void};
    Interpretation: Record<'CMYK' | 'LAB' | 'LABS' | 'LABQ', number>;
    init(name: string): number;
    block_untrusted_set(isBlocked: boolean): void;
    cache_set_max(operations: number): void;
    cache_operation_build(operation: Operation): Operation | null;
    error_buffer_copy(): string;
}

let library: Vips | undefined;

export function vips(): Vips {
    if (!library) {
        try {
            library = (imports.gi as unknown as {Vips: Vips}).Vips;
        } catch {
            throw new MissingLibrary('libvips');
        }
        library.init('sheaf');
        library.cache_set_max(0);
        library.block_untrusted_set(true);
        library.Operation.block_set('VipsForeignLoadJxl', false);
    }
    return library;
}

/** Its first complaint, less the name of the function that made it. */
function failure(): Undecodable {
    const [complaint] = vips().error_buffer_copy().split('\n').map(line => line.replace(/^[^ ]+:/, '').trim());
    return new Undecodable(complaint || _('it is damaged, or of a kind that cannot be read'));
}

function build(name: string, inputs: Record<string, unknown>, options: string): Operation {
    vips().error_buffer_copy();
    const operation = vips().Operation.new(name);
    if (!operation)
        throw failure();
    for (const [key, value] of Object.entries(inputs))
        operation.set_property(key, value);
    const built = (!options || operation.set_from_string(options) === 0) && vips().cache_operation_build(operation);
    if (!built) {
        operation.unref_outputs();
        throw failure();
    }
    return built;
}

/** `inputs` are images and paths. `options` are as on its command line, and never hold a name. */
export function run(name: string, inputs: Record<string, unknown>, options = ''): Image {
    const [operation, out] = [build(name, inputs, options), new GObject.Value()];
    out.init(vips().Image.$gtype);
    operation.get_property('out', out);
    const image = out.get_object() as Image;
    out.unset();
    operation.unref_outputs();
    return image;
}

export function save(name: string, image: Image, filename: string, options: string): void {
    build(name, {in: image, filename}, options).unref_outputs();
}

export function imageOf(pixbuf: GdkPixbuf.Pixbuf): Image {
    const {width, height, rowstride, n_channels: bands} = pixbuf;
    const [pixels, rowLength] = [pixbuf.get_pixels(), width * bands];
    for (let y = 1; y < height && rowstride !== rowLength; y++)
        pixels.copyWithin(y * rowLength, y * rowstride, y * rowstride + rowLength);
    const packed = pixels.subarray(0, rowLength * height);
    const image = vips().Image.new_from_memory_copy(packed, width, height, bands, UCHAR);
    return run('copy', {in: image}, 'interpretation=srgb');
}

/** Only now are the pixels decoded. The image must have 8 bits, and three bands or four. */
export function pixbufOf(image: Image): GdkPixbuf.Pixbuf {
    const [{width, height, bands}, pixels] = [image, image.write_to_memory()];
    if (pixels?.length !== width * height * bands)
        throw failure();
    return GdkPixbuf.Pixbuf.new_from_bytes(
        new GLib.Bytes(pixels), GdkPixbuf.Colorspace.RGB, bands === 4, 8, width, height, width * bands);
}

export function resized(image: Image, box: Size): Image {
    const {width, height} = fitInto(image, box);
    if (width === image.width && height === image.height)
        return image;
    const resize = (input: Image) => run('resize', {in: input, scale: width / image.width, vscale: height / image.height});
    if (!image.hasalpha())
        return resize(image);
    // Or the colour of what is transparent would bleed into the edges.
    const result = run('unpremultiply', {in: resize(run('premultiply', {in: image}))});
    return run('cast', {in: result, format: image.get_format()});
}
