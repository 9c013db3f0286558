// Title, caption, creator and copyright, in the properties that IPTC specifies.
import {UserError} from '../../base/errors.js';
import {type TextField, textFault} from '../marks.js';
import {dc} from './namespaces.js';
import type {XmpEditor} from './xmpEditor.js';
import {isDefaultLanguage, itemsOf, listIn, type XmpPacket} from './xmpPacket.js';

const PROPERTIES = {title: dc('title'), caption: dc('description'), creator: dc('creator'), copyright: dc('rights')};

const creatorsIn = (packet: XmpPacket) => packet.list(PROPERTIES.creator)?.map(name => name.trim()).join('; ');

export function textIn(packet: XmpPacket, field: TextField): string | null | undefined {
    const text = field === 'creator' ? creatorsIn(packet) : packet.defaultText(PROPERTIES[field]);
    return text === undefined ? undefined : text.trim() || null;
}

/** An empty text overrides the text inside the photo. Null takes the property out, unless it has other languages. */
export function setText(editor: XmpEditor, field: TextField, value: string | null): void {
    const [text, property] = [value?.trim() ?? '', PROPERTIES[field]];
    const fault = textFault(text);
    if (fault)
        throw new UserError(fault);
    const items = editor.packet.find(property).flatMap(node => listIn(node) ?? []).flatMap(itemsOf);
    if (value === null && (field === 'creator' || items.every(isDefaultLanguage)))
        editor.remove(property);
    else if (field !== 'creator')
        editor.setDefaultText(property, text);
    else if (creatorsIn(editor.packet) !== text)
        editor.editList(property, 'Seq', text ? [text] : [], () => true);
}
