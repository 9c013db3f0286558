import {causeOf, isCancelled, UserError} from '../../base/errors.js';
import {_} from '../../base/i18n.js';
import {sameStamp, type Stamp} from '../../filedata/fileData.js';
import {describeLocation} from '../../filedata/locations.js';
import {blamingSpace} from '../../filedata/space.js';
import {Held} from '../held.js';
import {type Fingerprint, folderOf, type Identity} from '../plan.js';
import {isTemporary, type Step, type StepOf, stepsOf, targetsOf} from '../steps.js';
import {copyFile, makeFolder, rename, setTime, stampAt, WriteFailure, writeNote} from './files.js';
import type {Witness} from './witness.js';

const NO_SUCH_DIGEST = 'none';

const changed = (uri: string) => new UserError(_('“%s” changed while it was being worked on', describeLocation(uri)));

function expectStamp(uri: string, name: string, expected: Stamp): void {
    const stamp = stampAt(uri);
    if (!stamp)
        throw new UserError(_('“%s” does not exist', describeLocation(name)));
    if (!sameStamp(stamp, expected))
        throw changed(name);
}

/** Names the file that people know, not a temporary one. */
function describeFailure(step: Step, error: unknown): string {
    const uris = step.op === 'expect' ? [step.name] : 'uri' in step ? [step.uri] : [step.from, step.to];
    const [first = folderOf(uris[0]!), second] = uris.filter(uri => !isTemporary(uri));
    if (step.op === 'copy')
        return _('Cannot copy “%s”: %s', describeLocation(first), causeOf(error));
    if (second)
        return _('Cannot move “%s” to “%s”: %s', describeLocation(first), describeLocation(second), causeOf(error));
    return _('Cannot change “%s”: %s', describeLocation(first), causeOf(error));
}

/** Takes steps forward. */
export class StepRunner {
    /** By the copy's real name. */
    readonly copies = new Map<string, Fingerprint>();

    private readonly _card: Held | null;
    private _folder: Held | null = null;
    private _sources = new Map<string, Held | null>();

    constructor(private readonly _witness: Witness, card?: Identity) {
        this._card = card ? Held.folder(card.uri, card.id) : null;
    }

    /** Call before one unit's steps: a shot's files must all be those that lay together on one card. */
    begin(steps: Step[]): void {
        const uris = stepsOf(steps, 'copy').map(({from}) => from);
        if (uris[0] && folderOf(uris[0]) !== this._folder?.identity.uri) {
            this._folder?.close();
            this._folder = Held.folder(folderOf(uris[0]));
        }
        this._sources.forEach(held => held?.close());
        this._sources = new Map(uris.map(uri => [uri, Held.file(uri)]));
    }

    close(): void {
        [this._card, this._folder, ...this._sources.values()].forEach(held => held?.close());
    }

    /** Returns a promise only for long steps: most are a rename, which is quicker than an `await`. */
    run(step: Step): Promise<void> | void {
        const explain = (error: unknown) => {
            throw error instanceof UserError || isCancelled(error)
                ? error
                : new UserError(describeFailure(step, error));
        };
        try {
            return this._take(step)?.catch(explain);
        } catch (error) {
            return explain(error);
        }
    }

    private _isAsHeld(source: string): boolean {
        return [this._card, this._folder, this._sources.get(source)].every(held => held?.isUnchanged ?? true);
    }

    private _take(step: Step): Promise<void> | void {
        switch (step.op) {
            case 'folder':
                return makeFolder(step.uri);
            case 'write':
                return writeNote(step);
            case 'move':
                return rename(step.from, step.to);
            case 'copy':
                return this._copy(step);
            case 'publish':
                return this._publish(step);
            case 'expect':
                return this._expect(step);
        }
    }

    /** It is the last step to look at a source that stays, so what has been copied outlives a pulled card. */
    private async _copy(step: StepOf<'copy'>): Promise<void> {
        const {from, to, earlier} = step;
        expectStamp(from, from, step);
        if (!this._isAsHeld(from))
            throw changed(from);
        const digest = await copyFile(from, targetsOf(step), this._witness.read, this._witness.onBytes)
            .catch(async error => {
                if (!(error instanceof WriteFailure))
                    throw error;
                throw new UserError(_('Cannot write to “%s” for “%s”: %s', describeLocation(folderOf(error.uri)),
                    describeLocation(from), causeOf(await blamingSpace(error.error, error.uri, step.size))));
            });
        // What came from another card, or another shot, must never pass for the rest of this shot.
        const isAsHeld = this._isAsHeld(from);
        targetsOf(step).forEach(uri => this._witness.copied.set(uri, isAsHeld ? digest : NO_SUCH_DIGEST));
        expectStamp(from, from, step);
        if (!isAsHeld)
            throw changed(from);
        if (digest === earlier?.digest)
            setTime(to, earlier.modified);
    }

    private async _publish({from, to, original, size}: StepOf<'publish'>): Promise<void> {
        const [digest, stamp] = [await this._witness.digestOf(from), stampAt(from)];
        if (stamp?.size !== size || digest !== this._witness.copied.get(from))
            throw new UserError(_('The copy of “%s” did not match its original', describeLocation(original)));
        rename(from, to);
        this._witness.follow(from, to);
        this.copies.set(to, {...stamp, digest});
    }

    private async _expect(step: StepOf<'expect'>): Promise<void> {
        const {uri, name, digest, twin} = step;
        expectStamp(uri, name, step);
        if (digest && await this._witness.digestOf(uri) !== digest)
            throw changed(name);
        if (twin && !await this._witness.areSame(uri, twin)) {
            throw digest
                ? new UserError(_('“%s” may now be the only copy: its original is gone or has changed', describeLocation(name)))
                : changed(name);
        }
    }
}
