import {_} from '../../base/i18n.js';
import {unescapeUri} from '../../base/names.js';
import type {FileData, MediaRole} from '../../filedata/fileData.js';
import {nameTest} from '../../filedata/filter.js';
import {childUri, pathOrUri} from '../../filedata/locations.js';
import {MEDIA_ROLES} from '../../filedata/naming.js';
import type {Shot} from '../../filedata/shot.js';
import {compareNaturally, comparatorFor, SORT_ORDERS, type SortOrder, sortValueFor} from '../../filedata/sort.js';
import type {ShotFacts} from '../../metadata/facts.js';
import {marksTest} from '../../metadata/marks.js';
import {type FactsFilter, factsTest, isPeriod} from '../../metadata/query.js';
import {searchTest} from '../../metadata/search.js';
import {Timeline} from '../../metadata/timeline.js';
import type {Command, Invocation} from '../command.js';
import {type Arguments, UsageError} from '../options.js';
import {marksColumns, shotJson, visitFacts} from '../shotOutput.js';

const STARS = ['0', '1', '2', '3', '4', '5'];

function filterFrom(args: Arguments): FactsFilter {
    const stars = (name: string) => args.has(name) ? Number(args.last(name)) : undefined;
    const [from, until] = [args.last('from'), args.last('until')];
    const invalid = [from, until].find(text => text !== undefined && !isPeriod(text));
    if (invalid !== undefined)
        throw new UsageError(_('“%s” is not a date like 2024, 2024-05 or 2024-05-01', invalid));
    return {
        minRating: stars('min-rating'),
        maxRating: stars('max-rating'),
        unrated: args.has('unrated'),
        rejected: args.has('rejected'),
        label: args.last('label'),
        keywords: args.all('keyword'),
        from,
        until,
        camera: args.last('camera'),
        lens: args.last('lens'),
    };
}

/** Prints one file's exact path, or its path from `root` with further columns. */
function printFile({args, terminal}: Invocation, root: string, file: FileData, columns: () => string[]): void {
    if (args.has('print0'))
        terminal.write(`${pathOrUri(file.uri)}\0`);
    else
        terminal.line(
            file.folder === root ? file.name : unescapeUri(file.uri.slice(childUri(root, '').length)),
            ...columns(),
        );
}

async function listOrphans(invocation: Invocation, root: string): Promise<void> {
    const orphans: FileData[] = [];
    for await (const {folder} of invocation.folders(root))
        folder.orphans.forEach(file => orphans.push(file));
    orphans.sort((a, b) => compareNaturally(a.uri, b.uri));
    if (invocation.json)
        invocation.terminal.jsonArray(orphans.map(({file}) => file.get_uri()));
    else
        orphans.forEach(file => printFile(invocation, root, file, () => []));
}

async function listShots(invocation: Invocation, root: string, filter: FactsFilter): Promise<void> {
    const {args, json, terminal} = invocation;
    const order = args.last<SortOrder>('sort') ?? 'name';
    const [passesFacts, passesSearch] = [factsTest(filter), searchTest(args.all('search').join(' '))];
    const passesNames =
        nameTest({globs: args.all('name'), has: args.all<MediaRole>('has'), lacks: args.all<MediaRole>('lacks')});
    let [folderCount, shotCount, expected] = [0, 0, 0];
    // As they are listed, so that the decoders read one folder's files while the next is being listed.
    async function* groups(): AsyncGenerator<Shot[]> {
        for await (const {folder, waiting} of invocation.folders(root)) {
            const group = [...folder.shots].filter(passesNames);
            shotCount += group.length;
            expected = shotCount * (1 + waiting / ++folderCount);
            yield group;
        }
    }

    const asksMarks = marksTest(filter) !== null || filter.unrated || filter.maxRating !== undefined;
    const showsMarks = json || args.has('long') || order === 'rating' || asksMarks;
    const [shots, facts, timeline] = [[] as Shot[], new Map<Shot, ShotFacts>(), new Timeline()];
    if (showsMarks || order === 'taken' || passesFacts || passesSearch) {
        await visitFacts(invocation, groups(), () => expected, (shot, each) => {
            if (order === 'taken')
                timeline.learn(each);
            if ((passesFacts?.(each) ?? true) && (passesSearch?.(shot, each) ?? true)) {
                facts.set(shot, each);
                shots.push(shot);
            }
        });
    } else {
        for await (const group of groups())
            group.forEach(shot => shots.push(shot));
    }
    const times = new Map(order === 'taken' ? shots.map(shot => [shot, timeline.positionOf(shot, facts.get(shot))]) : []);
    const valueOf = sortValueFor(order, {taken: shot => times.get(shot)!, rating: shot => facts.get(shot)!.rating});
    shots.sort(comparatorFor(valueOf, args.has('reverse')));

    if (json) {
        terminal.jsonArray(function* () {
            for (const shot of shots)
                yield shotJson(shot, facts.get(shot)!);
        }());
        return;
    }
    for (const shot of shots) {
        printFile(
            invocation,
            root,
            shot.primary,
            () => [
                shot.files.map(file => file.extension).join('+'),
                ...showsMarks ? marksColumns(facts.get(shot)!) : [],
            ],
        );
    }
}

export const list = (): Command => ({
    summary: _('List the shots in a folder'),
    operands: 'FOLDER',
    options: [
        {name: 'recursive', help: _('Include subfolders')},
        {name: 'sort', value: SORT_ORDERS, help: _('The order; by name unless given')},
        {name: 'reverse', help: _('Reverse the order')},
        {name: 'long', help: _('Show rating, label and keywords too')},
        {name: 'orphans', help: _('List the sidecars that have no photo instead')},
        {name: 'print0', help: _('Print exact paths, each ended by a NUL')},
        {
            name: 'search',
            value: 'TEXT',
            help: _('Only shots with every word in a name, keyword, title, caption, camera or lens; commas mean “or”'),
        },
        {name: 'min-rating', value: STARS, help: _('Only shots with at least this many stars')},
        {name: 'max-rating', value: STARS, help: _('Only shots with at most this many stars, and rejects')},
        {name: 'unrated', help: _('Only shots with neither stars nor a reject')},
        {name: 'rejected', help: _('Only rejected shots')},
        {name: 'label', value: 'COLOUR', help: _('Only shots with this label')},
        {name: 'keyword', value: 'WORD', help: _('Only shots with this keyword')},
        {name: 'from', value: 'DATE', help: _('Only shots taken in or after this year, month or day')},
        {name: 'until', value: 'DATE', help: _('Only shots taken in or before this year, month or day')},
        {name: 'camera', value: 'TEXT', help: _('Only shots whose camera’s name holds this')},
        {name: 'lens', value: 'TEXT', help: _('Only shots whose lens’s name holds this')},
        {name: 'name', value: 'GLOB', help: _('Only shots with a file whose name matches')},
        {name: 'has', value: MEDIA_ROLES, help: _('Only shots with a file of this kind')},
        {name: 'lacks', value: MEDIA_ROLES, help: _('Only shots without a file of this kind')},
    ],
    async run(invocation) {
        if (invocation.json && invocation.args.has('print0'))
            throw new UsageError(_('“%s” and “%s” do not go together', '--json', '--print0'));
        const filter = filterFrom(invocation.args);
        const [root] = await invocation.prepare(invocation.args.operands) as [string];
        await (invocation.args.has('orphans') ? listOrphans : listShots)(invocation, root, filter);
    },
});
