// What must hold whatever happens. It knows the files by their contents alone, and nothing of how Sheaf works.
import {packet} from '../support/fixtures.js';

const BODY = 'x'.repeat(3000);
const SIDECAR = 'xmp';
const PACKET_END = /<\/x:xmpmeta>\n(<\?xpacket end="w"\?>\n?)?$/;

const contentsOf = (id, kind) => kind === SIDECAR
    ? packet(`xmp:Rating="1" xmp:Label="Red" xmp:Nickname="[${id} ${kind}]"`,
            '<dc:subject><rdf:Bag><rdf:li>first</rdf:li></rdf:Bag></dc:subject>')
    : `[${id} ${kind}]${BODY}`;

const isHidden = path => /(^|\/)\.[^/]*$/.test(path);
const isInTrash = path => /Trash[^/]*\/files\/[^/]*$/.test(path);
const isNamedLikeShot = path => !isHidden(path) && /\.(CR2|JPG|WAV|xmp)$/.test(path);

export class Invariant {
    /** Each shot's kinds of file, by its id. */
    #kinds = new Map();
    #deleted = new Set();
    /** Shots that were allowed to lie in parts, which later commands may copy anywhere. */
    #inParts = new Set();
    #keywords = [];

    /** The files of a new shot, by name. All contents of one kind have one size. */
    newShot(stem, kinds) {
        const id = String(this.#kinds.size).padStart(4, '0');
        this.#kinds.set(id, kinds);
        return Object.fromEntries(kinds.map(kind => [`${stem}.${kind}`, contentsOf(id, kind)]));
    }

    static identify(text) {
        const [, id, kind] = /\[(\d{4}) (\w+)\]/.exec(text) ?? [];
        // A spare part that is tagged gets a new sidecar, which is of no shot.
        const isWhole = kind === SIDECAR || !id ? PACKET_END.test(text) : text === contentsOf(id, kind);
        return {id, kind, isWhole};
    }

    /** The user has asked for the shot that holds this text to be deleted. */
    allowLoss(text) {
        this.#deleted.add(Invariant.identify(text).id);
    }

    /** Sheaf has said that the shot that holds this text has that keyword now. */
    expectKeyword(text, word) {
        this.#keywords.push({id: Invariant.identify(text).id, word});
    }

    /** At any moment. `files` are the texts of every file on every disk, by path. Returns what is wrong. */
    breaches(files) {
        const found = Object.entries(files).map(([path, text]) => ({path, text, ...Invariant.identify(text)}));
        const whole = found.filter(({isWhole}) => isWhole);
        const kept = [...this.#kinds].filter(([id]) => !this.#deleted.has(id));
        return [
            ...kept.flatMap(([id, kinds]) => kinds.filter(kind =>
                !whole.some(file => file.id === id && file.kind === kind))
                .map(kind => `the ${kind} of shot ${id} is lost`)),
            ...found.filter(({path, isWhole}) => isNamedLikeShot(path) && !isWhole)
                .map(({path}) => `${path} is damaged`),
            ...this.#keywords.filter(({id, word}) =>
                !this.#deleted.has(id) && !whole.some(file => (file.id ?? id) === id && file.text.includes(`>${word}<`)))
                .map(({id, word}) => `shot ${id} has lost the keyword ${word}`),
        ];
    }

    /** Once everything has been recovered. Paths that match `mayBeUntidy` may hold parts of shots. */
    breachesAtRest(files, mayBeUntidy = /^$/) {
        const groups = new Map();
        for (const [path, text] of Object.entries(files).filter(([each]) => isNamedLikeShot(each))) {
            const {id, kind} = Invariant.identify(text);
            const key = `${id} ${isInTrash(path) ? 'trash' : path.replace(/\.[^./]*$/, '')}`;
            groups.set(key, {id, path, kinds: [...groups.get(key)?.kinds ?? [], kind]});
        }
        const isWhole = ({id, kinds}) => this.#kinds.get(id)?.every(kind => kinds.includes(kind));
        const paths = Object.keys(files).filter(path => !mayBeUntidy.test(path));
        const split = [...groups.values()].filter(group => !isWhole(group));
        split.filter(({path}) => !paths.includes(path)).forEach(({id}) => this.#inParts.add(id));
        const hasNote = path =>
            /^Path=.+\nDeletionDate=.+\n$/m.test(files[`${path.replace('/files/', '/info/')}.trashinfo`] ?? '');
        return [
            ...this.breaches(files),
            ...[...this.#kinds.keys()]
                .filter(id =>
                    !this.#deleted.has(id) && !this.#inParts.has(id) &&
                    ![...groups.values()].some(group => group.id === id && isWhole(group)))
                .map(id => `shot ${id} is whole nowhere`),
            ...split.filter(({id}) => id && !this.#inParts.has(id)).map(({id, path}) => `shot ${id} is split at ${path}`),
            ...paths.filter(isHidden).map(path => `${path} was left hidden`),
            ...paths.filter(path => isInTrash(path) && !hasNote(path)).map(path => `${path} cannot be restored`),
        ];
    }
}
