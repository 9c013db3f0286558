import {groupBy} from '../../base/collections.js';
import {UserError} from '../../base/errors.js';
import {_} from '../../base/i18n.js';
import {isNamed, parseXml, type XmlAttribute, type XmlElement, type XmlName} from './xmlTree.js';

export const RDF = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#';
export const XMP_META = 'adobe:ns:meta/';

export interface Property extends XmlName {
    /** Used only where the packet has none of its own for `uri`. */
    prefix: string;
}

export const namespace = (prefix: string, uri: string) => (local: string): Property => ({prefix, uri, local});

export type ValueNode = XmlAttribute | XmlElement;

export const isElement = (node: ValueNode): node is XmlElement => 'children' in node;

export const textOf = (node: ValueNode) => isElement(node) ? node.text : node.value;

/** The `rdf:Bag`, `rdf:Seq` or `rdf:Alt` of a property. */
export const listIn = (node: ValueNode) => isElement(node)
    ? node.children.find(child => child.uri === RDF && ['Bag', 'Seq', 'Alt'].includes(child.local))
    : undefined;

export const itemsOf = (list: XmlElement) => list.children.filter(child => isNamed(child, RDF, 'li'));

export const isDefaultLanguage = (item: XmlElement) =>
    item.attributes.some(({local, value}) => local === 'lang' && value.toLowerCase() === 'x-default');

/** A value with qualifiers keeps itself in `rdf:value`. */
export function unqualified(node: ValueNode): ValueNode {
    if (!isElement(node))
        return node;
    const holder = node.children.find(child => isNamed(child, RDF, 'Description')) ?? node;
    return [...holder.attributes, ...holder.children].find(part => isNamed(part, RDF, 'value')) ?? node;
}

/** A parsed XMP packet, read by namespace and only at its top level. */
export class XmpPacket {
    readonly root: XmlElement;
    readonly rdf: XmlElement | undefined;
    readonly descriptions: XmlElement[];

    private readonly _byLocalName: Map<string, ValueNode[]>;

    constructor(readonly text: string) {
        this.root = parseXml(text);
        this.rdf = [this.root, ...this.root.children].find(element => isNamed(element, RDF, 'RDF'));
        if (!this.rdf && this.root.uri !== XMP_META)
            throw new UserError(_('it is XML, but not XMP'));
        this.descriptions = this.rdf?.children.filter(element => isNamed(element, RDF, 'Description')) ?? [];
        this._byLocalName = groupBy<ValueNode, string>(
            this.descriptions.flatMap(({attributes, children}) => [...attributes, ...children]), node => node.local,
        );
    }

    /** Every place where the property is stated. */
    find({uri, local}: XmlName): ValueNode[] {
        return this._byLocalName.get(local)?.filter(node => node.uri === uri).map(unqualified) ?? [];
    }

    /** Of a text in several languages, the default one, or else the first. */
    defaultText(property: XmlName): string | undefined {
        if (!this._byLocalName.has(property.local))
            return undefined;
        const item = this.find(property).flatMap(node => listIn(node) ?? []).flatMap(itemsOf).find(isDefaultLanguage);
        return item ? textOf(unqualified(item)) : this.value(property);
    }

    value(property: XmlName): string | undefined {
        if (!this._byLocalName.has(property.local))
            return undefined;
        return this.list(property)?.[0] ?? (this.find(property).length > 0 ? '' : undefined);
    }

    /** A plain value counts as a list of one. */
    list(property: XmlName): string[] | undefined {
        const nodes = this.find(property);
        if (nodes.length === 0)
            return undefined;
        return nodes.flatMap(node => {
            const list = listIn(node);
            return (list ? itemsOf(list).map(unqualified) : [node]).map(textOf);
        }).filter(text => text.trim() !== '');
    }
}
