import {namespace} from './xmpPacket.js';

export const acdsee = namespace('acdsee', 'http://ns.acdsee.com/iptc/1.0/');
export const aux = namespace('aux', 'http://ns.adobe.com/exif/1.0/aux/');
export const darktable = namespace('darktable', 'http://darktable.sf.net/');
export const dc = namespace('dc', 'http://purl.org/dc/elements/1.1/');
export const digiKam = namespace('digiKam', 'http://www.digikam.org/ns/1.0/');
export const exif = namespace('exif', 'http://ns.adobe.com/exif/1.0/');
export const exifEx = namespace('exifEX', 'http://cipa.jp/exif/1.0/');
export const lightroom = namespace('lr', 'http://ns.adobe.com/lightroom/1.0/');
export const photoshop = namespace('photoshop', 'http://ns.adobe.com/photoshop/1.0/');
export const tiff = namespace('tiff', 'http://ns.adobe.com/tiff/1.0/');
export const xmp = namespace('xmp', 'http://ns.adobe.com/xap/1.0/');
export const xmpDm = namespace('xmpDM', 'http://ns.adobe.com/xmp/1.0/DynamicMedia/');
/** Windows writes its namespace both with and without the last slash. */
export const microsoftSpellings = ['/', ''].map(end =>
    namespace('MicrosoftPhoto', `http://ns.microsoft.com/photo/1.0${end}`),
);

/** In every sidecar that darktable has written. */
export const DARKTABLE_VERSION = darktable('xmp_version');
