import {isNamed, type XmlAttribute, type XmlElement} from './xmlTree.js';
import {
    isDefaultLanguage, isElement, itemsOf, listIn, type Property, RDF, textOf, unqualified, type ValueNode, XmpPacket,
} from './xmpPacket.js';

type ListKind = 'Bag' | 'Seq' | 'Alt';
type Splice = [start: number, end: number, text: string];

const ENTITIES: Record<string, string> = {'&': 'amp', '<': 'lt', '>': 'gt', '"': 'quot', '\'': 'apos'};

const escapeXml = (text: string) =>
    text.replace(/[&<>"'\t\r\n]/g, character => `&${ENTITIES[character] ?? `#${character.charCodeAt(0)}`};`);

/** The prefixes in force at an element. */
function scopeOf(element: XmlElement | null): Record<string, string> {
    return element ? {...scopeOf(element.parent), ...element.namespaces} : {};
}

/** How to name something inside `element`, and the declaration that this takes, if any. */
function spell(element: XmlElement, {uri, local, prefix}: Property): {name: string; declaration: string} {
    const scope = scopeOf(element);
    const bound = Object.keys(scope).find(each => each !== '' && scope[each] === uri);
    if (bound)
        return {name: `${bound}:${local}`, declaration: ''};
    let free = prefix;
    while (free in scope)
        free += '_';
    return {name: `${free}:${local}`, declaration: ` xmlns:${free}="${uri}"`};
}

const inRdf = (local: string): Property => ({uri: RDF, local, prefix: 'rdf'});

/**
 * Changes a packet by splicing its text, so that every other character stays. The text is parsed
 * again after each change, which also proves that it is still well-formed.
 */
export class XmpEditor {
    constructor(public packet: XmpPacket) {}

    /** Sets the property wherever it is stated, and adds it if it is nowhere. */
    setValue(property: Property, value: string): void {
        if (this.packet.find(property).length > 0) {
            this.updateValue(property, value);
            return;
        }
        const description = this._descriptionFor(property);
        const {name, declaration} = spell(description, property);
        const usesElements = description.children.some(child => child.children.length === 0) &&
            description.attributes.every(({uri, local}) => uri === RDF || uri.endsWith('/xmlns/') || local === 'about');
        this._apply([
            usesElements
                ? this._appending(description, [`<${name}${declaration}>${escapeXml(value)}</${name}>`])
                : this._addingAttribute(description, declaration, `${name}="${escapeXml(value)}"`),
        ]);
    }

    /** Sets the property only where it is already stated. */
    updateValue(property: Property, value: string): void {
        this._apply(
            this.packet.find(property).filter(node => textOf(node) !== value)
                .map(node => this._replacing(node, escapeXml(value))),
        );
    }

    remove(property: Property): void {
        const isStated = (node: ValueNode) => isNamed(node, property.uri, property.local);
        this._apply(this.packet.descriptions.flatMap(({attributes, children}) =>
            [...attributes, ...children].filter(isStated).map(node => this._removing(node))));
    }

    /** Sets a text's default language, and leaves its other languages alone. */
    setDefaultText(property: Property, value: string): void {
        this._addList(property, 'Alt');
        const content = escapeXml(value);
        this._apply(this.packet.find(property).flatMap((node): Splice[] => {
            const list = listIn(node);
            if (!list)
                return [this._replacing(node, content)];
            const items = itemsOf(list);
            const held = items.find(isDefaultLanguage) ??
                items.find(item => !item.attributes.some(({local}) => local === 'lang'));
            if (held)
                return textOf(unqualified(held)) === value ? [] : [this._replacing(unqualified(held), content)];
            const name = list.name.replace(/[^:]+$/, 'li');
            const item = `<${name} xml:lang="x-default">${content}</${name}>`;
            // XMP wants the default first.
            const start = items[0]?.start;
            return [start ? [start, start, item + this._lineBreakBefore(start)] : this._appending(list, [item])];
        }));
    }

    /** Takes out the items that `unwanted` picks and appends `additions`, adding the property if need be. */
    editList(property: Property, kind: ListKind, additions: string[], unwanted: (item: string) => boolean): void {
        const plain = this.packet.find(property).filter(node => !listIn(node));
        const plainValues = plain.map(textOf).filter(text => text.trim() !== '');
        if (plain.length > 0 && (additions.length > 0 || plainValues.some(unwanted))) {
            // A list that was written as a plain value can change only by becoming a list.
            this._apply(plain.map(node => this._removing(node)));
            this._addList(property, kind);
            additions = [...plainValues.filter(text => !unwanted(text)), ...additions];
        }
        const lists = () => this.packet.find(property).flatMap(node => listIn(node) ?? []);
        this._apply(lists().flatMap(list => this._removingItems(list, unwanted)));
        if (this.packet.find(property).length === 0)
            this._addList(property, kind);
        const [list] = lists();
        if (list && additions.length > 0) {
            const item = list.name.replace(/[^:]+$/, 'li');
            this._apply([this._appending(list, additions.map(text => `<${item}>${escapeXml(text)}</${item}>`))]);
        }
    }

    private _addList(property: Property, kind: ListKind): void {
        if (this.packet.find(property).length > 0)
            return;
        const description = this._descriptionFor(property);
        const [outer, inner] = [spell(description, property), spell(description, inRdf(kind))];
        this._apply([this._appending(description, [
            `<${outer.name}${outer.declaration}>`,
            ` <${inner.name}${inner.declaration}/>`,
            `</${outer.name}>`,
        ])]);
    }

    /** The description that already speaks the property's namespace, else the first; made if there is none. */
    private _descriptionFor(property: Property): XmlElement {
        if (!this.packet.rdf) {
            const {name, declaration} = spell(this.packet.root, inRdf('RDF'));
            this._apply([this._appending(this.packet.root, [`<${name}${declaration}/>`])]);
        }
        if (this.packet.descriptions.length === 0) {
            const rdf = this.packet.rdf!;
            const {name, declaration} = spell(rdf, inRdf('Description'));
            this._apply([this._appending(rdf, [`<${name}${declaration} ${spell(rdf, inRdf('about')).name}=""/>`])]);
        }
        const {descriptions} = this.packet;
        return descriptions.find(each => spell(each, property).declaration === '') ?? descriptions[0]!;
    }

    private _apply(splices: Splice[]): void {
        if (splices.length === 0)
            return;
        const {text} = this.packet;
        const parts = [];
        let at = 0;
        for (const [start, end, replacement] of splices.sort((a, b) => a[0] - b[0])) {
            parts.push(text.slice(at, start), replacement);
            at = end;
        }
        this.packet = new XmpPacket(parts.join('') + text.slice(at));
    }

    private _spaceBefore(position: number): string {
        let start = position;
        while (start > 0 && ' \t\r\n'.includes(this.packet.text[start - 1]!))
            start--;
        return this.packet.text.slice(start, position);
    }

    /** The line end and indentation before `position`; empty where no line starts there. */
    private _lineBreakBefore(position: number): string {
        return /(\r\n|\r|\n)[ \t]*$/.exec(this._spaceBefore(position))?.[0] ?? '';
    }

    private _attributeStart({valueStart}: XmlAttribute): number {
        const equals = this.packet.text.lastIndexOf('=', valueStart - 1);
        let start = equals - this._spaceBefore(equals).length;
        while (!' \t\r\n'.includes(this.packet.text[start - 1]!))
            start--;
        return start;
    }

    private _replacing(node: ValueNode, content: string): Splice {
        if (!isElement(node))
            return [node.valueStart, node.valueEnd, content];
        return node.selfClosing
            ? [node.end - '/>'.length, node.end, `>${content}</${node.name}>`]
            : [node.contentStart, node.contentEnd, content];
    }

    private _removing(node: ValueNode): Splice {
        const [start, end] = isElement(node) ? [node.start, node.end] : [this._attributeStart(node), node.valueEnd + 1];
        return [start - this._spaceBefore(start).length, end, ''];
    }

    private _removingItems(list: XmlElement, unwanted: (item: string) => boolean): Splice[] {
        const splices = itemsOf(list).filter(item => unwanted(textOf(unqualified(item)))).map(item =>
            this._removing(item),
        );
        // ExifTool would read the blank lines of an emptied list as an item.
        if (splices.length > 0 && splices.length === list.children.length)
            splices.push([list.contentEnd - this._spaceBefore(list.contentEnd).length, list.contentEnd, '']);
        return splices;
    }

    private _addingAttribute(element: XmlElement, declaration: string, attribute: string): Splice {
        const last = element.attributes.reduce<XmlAttribute | null>(
            (latest, each) => latest && latest.valueEnd > each.valueEnd ? latest : each, null,
        );
        const at = last ? last.valueEnd + 1 : element.start + 1 + element.name.length;
        const isOurs = last && isNamed(last, RDF, 'about') && element.attributes.length === 1;
        const gap = (last && this._lineBreakBefore(isOurs ? element.start : this._attributeStart(last))) || ' ';
        const space = isOurs && gap !== ' ' ? `${gap} ` : gap;
        return [at, at, (declaration && space + declaration.trim()) + space + attribute];
    }

    /** Adds lines as the element's last children, indented like their neighbours. */
    private _appending(element: XmlElement, lines: string[]): Splice {
        const last = element.children.at(-1);
        const outer = this._lineBreakBefore(element.start);
        const inner = last ? this._lineBreakBefore(last.start) : outer && `${outer} `;
        const content = lines.map(line => inner + line).join('');
        if (element.selfClosing)
            return this._replacing(element, content + outer);
        const at = last?.end ?? element.contentStart;
        return [at, at, content];
    }
}
