// The copies of a unit that did not go through: whether they can go, and how they are kept where they cannot.
import {_} from '../../base/i18n.js';
import {lastSegment} from '../../base/names.js';
import {describeLocation, nameOf} from '../../filedata/locations.js';
import {type Fingerprint, folderOf, PARTIAL_SUFFIX} from '../plan.js';
import {stepsOf, type StepOf} from '../steps.js';
import {exists, removeIfPresent, rename, stampAt} from './files.js';
import {flush, flushFolders, flushOriginals} from './flush.js';
import type {JournalWriter} from './journalWriter.js';
import type {Witness} from './witness.js';

/** Leaves room for a counter and a suffix. */
const MAX_KEPT_NAME = 70;

/** `at` is where it lies now. */
type Copy = StepOf<'publish'> & {at: string};

export const keptAsOnlyCopy = (uri: string) =>
    _('“%s” was kept, because it may now be the only copy', describeLocation(uri));

/** The first of `spell(1)`, `spell(2)`… under which all the names are free. */
function freeNames(spell: (count: number) => string[]): string[] {
    for (let count = 1; ; count++) {
        if (!spell(count).some(exists))
            return spell(count);
    }
}

/** `a-recovered.CR2` and `a-recovered.CR2.xmp`: names that are free, and still one shot. */
export const rescuedNames = (uris: string[]) => freeNames(count =>
    uris.map(uri => uri.replace(/(\/\.*[^./]*)([^/]*)$/, `$1-recovered${count > 1 ? `-${count}` : ''}$2`)));

function partialName({from, to}: Copy): string {
    const base = nameOf(to).length > MAX_KEPT_NAME ? `${folderOf(to)}/${lastSegment(from).slice(1)}` : to;
    return freeNames(count => [`${base}${count > 1 ? `.${count}` : ''}${PARTIAL_SUFFIX}`])[0]!;
}

export class UnitCopies {
    /** Those that were begun. */
    readonly present: Copy[];

    private readonly _count: number;
    private readonly _publishing: number;

    constructor(
        private readonly _journal: JournalWriter, private readonly _index: number, private readonly _witness: Witness,
    ) {
        const {phases} = _journal.contents.header.units[_index]!;
        const steps = stepsOf(phases.flat(), 'publish');
        this._count = steps.length;
        this._publishing = phases.findIndex(phase => phase.includes(steps[0]!));
        const mayBePublished = _journal.contents.states.get(_index) as number >= this._publishing;
        this.present = steps.flatMap(step => {
            const at = [step.from, ...mayBePublished ? [step.to] : []].find(exists);
            return at ? {...step, at} : [];
        });
    }

    /** Whether every file has arrived to its last byte, as far as can be told. */
    async areWhole(): Promise<boolean> {
        for (const {at, from, to, size} of this.present) {
            const digest = this._witness.copied.get(from) ?? this._journal.contents.copies.get(to)?.digest;
            if (at === from && (stampAt(at)?.size !== size || (digest && digest !== await this._witness.digestOf(at))))
                return false;
        }
        return this.present.length === this._count;
    }

    /** Whether the originals hold, flushed, every byte that these do. What cannot be read proves nothing. */
    async areRedundant(): Promise<boolean> {
        const filled = this.present.filter(({at}) => stampAt(at)?.size !== 0);
        try {
            for (const {at, from, original} of filled) {
                // A bad transfer holds nothing of worth while its original still has what was sent.
                const sent = at === from && this._witness.copied.get(from);
                if (sent ? sent !== await this._witness.digestOf(original) : !await this._witness.covers(original, at))
                    return false;
            }
            flushOriginals(filled.map(({original}) => original));
            return true;
        } catch {
            return false;
        }
    }

    /** Takes back their real names. An original that was only a link to its copy now shows as missing. */
    withdraw(): void {
        for (const copy of this.present.filter(({at, from}) => at !== from)) {
            rename(copy.to, copy.at = copy.from);
            this._witness.follow(copy.to, copy.from);
        }
    }

    remove(): void {
        this.present.forEach(({at}) => removeIfPresent(at));
    }

    get areNamesFree(): boolean {
        return !this.present.some(({at, to}) => at !== to && exists(to));
    }

    /** Gives whole copies their real names, or others where those are taken. Returns what each holds, by name. */
    async publish(): Promise<Record<string, Fingerprint>> {
        const wanted = this.present.map(({to}) => to);
        const names = this.areNamesFree ? wanted : rescuedNames(wanted);
        flush(this.present.map(({at}) => at));
        this._journal.mark({units: [this._index], state: this._publishing});
        const copies: Record<string, Fingerprint> = {};
        for (const [index, {at}] of this.present.entries()) {
            copies[names[index]!] = {...stampAt(at)!, digest: await this._witness.digestOf(at) ?? ''};
            if (at !== names[index])
                rename(at, names[index]!);
        }
        flushFolders(new Set(names.map(folderOf)));
        return copies;
    }

    /** Returns notes for the user. Part of a shot is kept in sight, under names that no program takes for photos. */
    async keep(): Promise<string[]> {
        if (await this.areWhole())
            return [keptAsOnlyCopy(Object.keys(await this.publish())[0]!)];
        return this.present.flatMap(copy => {
            if (copy.at === copy.to)
                return keptAsOnlyCopy(copy.to);
            if (stampAt(copy.at)?.size === 0) {
                removeIfPresent(copy.at);
                return [];
            }
            const name = partialName(copy);
            rename(copy.at, name);
            return _('Only part of a shot arrived. What there is of “%s” was kept as “%s”',
                describeLocation(copy.original), describeLocation(name));
        });
    }
}
