// Parses XML into a tree that remembers where each part lies, so that edits can leave the rest alone.
import {SaxesParser} from 'saxes';

import {UserError} from '../../base/errors.js';
import {_} from '../../base/i18n.js';

const MAX_DEPTH = 64;

export interface XmlName {
    uri: string;
    local: string;
}

export interface XmlAttribute extends XmlName {
    value: string;
    /** Inside the quotes. */
    valueStart: number;
    valueEnd: number;
}

export interface XmlElement extends XmlName {
    /** With its prefix. */
    name: string;
    parent: XmlElement | null;
    children: XmlElement[];
    attributes: XmlAttribute[];
    /** The prefixes that it declares. */
    namespaces: Record<string, string>;
    text: string;
    selfClosing: boolean;
    start: number;
    contentStart: number;
    contentEnd: number;
    end: number;
}

export const isNamed = (node: XmlName, uri: string, local: string) => node.uri === uri && node.local === local;

export function parseXml(text: string): XmlElement {
    // Some programs pad with blank lines before the packet, or with NULs after it.
    const offset = Math.max(0, text.search(/\S/));
    let length = text.length;
    while (text[length - 1] === '\0')
        length--;

    const parser = new SaxesParser({xmlns: true});
    const position = () => parser.position + offset;
    const open: XmlElement[] = [];
    const valueEnds = new Map<string, number>();
    let root: XmlElement | undefined;

    parser.on('error', error => {
        const line = parser.line + text.slice(0, offset).split('\n').length - 1;
        throw new UserError(
            _('it is not well-formed XML (line %d: %s)', line, error.message.replace(/^[\d:]+ |\.$/g, '')),
        );
    });
    parser.on('doctype', () => {
        throw new UserError(_('it has a DOCTYPE, which XMP does not allow'));
    });
    parser.on('attribute', ({name}) => valueEnds.set(name, position() - 1));
    parser.on('opentag', tag => {
        if (open.length >= MAX_DEPTH)
            throw new UserError(_('it is nested more than %d levels deep', MAX_DEPTH));
        const attributes = Object.values(tag.attributes).map(({name, uri, local, value}) => {
            const valueEnd = valueEnds.get(name)!;
            return {uri, local, value, valueEnd, valueStart: text.lastIndexOf(text[valueEnd]!, valueEnd - 1) + 1};
        });
        const at = position();
        const element: XmlElement = {
            name: tag.name,
            uri: tag.uri,
            local: tag.local,
            namespaces: tag.ns,
            selfClosing: tag.isSelfClosing,
            parent: open.at(-1) ?? null,
            children: [],
            attributes,
            text: '',
            start: text.lastIndexOf('<', at - 1),
            contentStart: at,
            contentEnd: at,
            end: at,
        };
        element.parent?.children.push(element);
        root ??= element;
        open.push(element);
    });
    for (const event of ['text', 'cdata'] as const) {
        parser.on(event, (content: string) => {
            if (open.length > 0)
                open.at(-1)!.text += content;
        });
    }
    parser.on('closetag', () => {
        const element = open.pop()!;
        element.end = position();
        if (!element.selfClosing)
            element.contentEnd = text.lastIndexOf('<', element.end - 1);
    });
    parser.write(text.slice(offset, length)).close();
    return root!;
}
