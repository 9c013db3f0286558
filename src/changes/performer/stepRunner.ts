import {sizeOf} from '../../base/bytes.js';
import {causeOf, isCancelled, UserError} from '../../base/errors.js';
import {_} from '../../base/i18n.js';
import {sameStamp, type Stamp} from '../../filedata/fileData.js';
import {describeLocation} from '../../filedata/locations.js';
import {createDigester} from '../checksum.js';
import type {Fingerprint} from '../plan.js';
import {isTemporary, type Step, type StepOf} from '../steps.js';
import {copyFile, makeFolder, rename, stampAt, writeNote} from './files.js';

const changed = (uri: string) => new UserError(_('“%s” changed while it was being worked on', describeLocation(uri)));

function expectStamp(uri: string, name: string, expected: Stamp): void {
    const stamp = stampAt(uri);
    if (!stamp || !sameStamp(stamp, expected))
        throw changed(name);
}

/** Names the file that people know, not a temporary one. */
function describeFailure(step: Step, error: unknown): string {
    const uris = step.op === 'expect' ? [step.name] : 'uri' in step ? [step.uri] : [step.from, step.to];
    const [first = uris[0]!, second] = uris.filter(uri => !isTemporary(uri));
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

    private readonly _digest = createDigester();
    private readonly _sourceDigests = new Map<string, string>();

    /** `_onBytes` hears of each chunk copied or checked, and may throw to stop. */
    constructor(private readonly _onBytes: (count: number) => void) {}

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

    private async _copy({from, to}: StepOf<'copy'>): Promise<void> {
        this._sourceDigests.set(to, await copyFile(from, to, this._digest, this._onBytes));
    }

    private _read(uri: string): Promise<string> {
        return this._digest(uri, chunk => this._onBytes(sizeOf(chunk)));
    }

    private async _publish(step: StepOf<'publish'>): Promise<void> {
        expectStamp(step.original, step.original, step);
        const digest = await this._read(step.from);
        const stamp = stampAt(step.from);
        if (stamp?.size !== step.size || digest !== this._sourceDigests.get(step.from))
            throw new UserError(_('The copy of “%s” did not match its original', describeLocation(step.original)));
        rename(step.from, step.to);
        this.copies.set(step.to, {...stamp, digest});
    }

    private async _expect(step: StepOf<'expect'>): Promise<void> {
        expectStamp(step.uri, step.name, step);
        if (step.digest && await this._read(step.uri) !== step.digest)
            throw changed(step.name);
    }
}
