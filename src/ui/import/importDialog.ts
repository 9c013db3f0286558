import Adw from 'gi://Adw';
import Gio from 'gi://Gio';
import Gtk from 'gi://Gtk';

import {Timer} from '../../base/async.js';
import {causeOf} from '../../base/errors.js';
import {_, ngettext} from '../../base/i18n.js';
import {displayName} from '../../base/names.js';
import type {Plan} from '../../changes/plan.js';
import {type ImportEnvironment, planImport} from '../../changes/planning/planImport.js';
import {describeLocation, resolveLinks} from '../../filedata/locations.js';
import {rememberingReader} from '../../metadata/cameraData.js';
import {chooseFolder} from '../dialogs/folderChooser.js';
import {FormDialog} from '../dialogs/formDialog.js';
import {PairList, type PairRow} from '../dialogs/pairList.js';
import {picturesUri} from '../places/placeList.js';
import type {Services} from '../services.js';
import {asMarkup, named, textLabel} from '../widgets.js';

const SCAN_DELAY_MS = 300;

export interface ImportOrder {
    source: string;
    folder: string;
    pattern: string;
    /** What the dialog has read of the card, which is slow to read again. */
    memory: Pick<ImportEnvironment, 'readEmbedded' | 'digests'>;
}

function folderRow(title: string, chooserTitle: string, uri: string, onChosen: (uri: string) => void): Adw.ActionRow {
    const button = named(
        new Gtk.Button({icon_name: 'folder-open-symbolic', valign: Gtk.Align.CENTER, css_classes: ['flat']}),
        chooserTitle,
    );
    const row = new Adw.ActionRow({title, subtitle: asMarkup(describeLocation(uri)), activatable_widget: button});
    row.add_suffix(button);
    button.connect(
        'clicked',
        () =>
            void chooseFolder(row.get_root() as unknown as Gtk.Window, chooserTitle, uri).then(chosen => {
                if (chosen) {
                    row.subtitle = asMarkup(describeLocation(uri = chosen));
                    onChosen(chosen);
                }
            }),
    );
    return row;
}

function rowsOf({shots, skipped}: Plan, folder: string): PairRow[] {
    return [
        ...shots.map(({name, files}) => ({
            left: displayName(name),
            right: describeLocation(files[0]!.to!).slice(describeLocation(folder).length + 1),
        })),
        ...skipped.map(({name, reason}): PairRow => ({
            left: displayName(name),
            right: _('Already imported'),
            style: 'dim-label',
            reason,
        })),
    ];
}

function summaryOf({shots, skipped}: Plan): string {
    return _(
        '%s, %s',
        ngettext('%d new shot', '%d new shots', shots.length),
        ngettext('%d already imported', '%d already imported', skipped.length),
    );
}

/** Asks what to import and where to, showing which shots are new. */
export async function askForImport(
    parent: Gtk.Window, services: Services, source: string,
): Promise<ImportOrder | null> {
    const {settings} = services;
    const order = {
        source,
        folder: settings.get_string('import-folder') || picturesUri(),
        pattern: settings.get_string('import-pattern'),
    };
    const memory = {readEmbedded: rememberingReader(services.readEmbedded), digests: new Map()};
    const [form, list, status] = [
        new Gtk.ListBox({selection_mode: Gtk.SelectionMode.NONE, css_classes: ['boxed-list']}),
        new PairList(_('Shots')),
        textLabel(''),
    ];
    const dialog = new FormDialog(parent, _('Import'), _('_Import'), [form, list.widget, status]);
    let scanning = new Gio.Cancellable();

    const scan = async (cancellable: Gio.Cancellable) => {
        const plan = await planImport(
            {...services.environment(cancellable), ...memory}, order.source, order.folder, order.pattern,
        );
        return {rows: rowsOf(plan, await resolveLinks(order.folder)), problem: plan.problems[0]?.message, plan};
    };
    const timer = new Timer(() => {
        const cancellable = scanning;
        void scan(cancellable).catch(error => ({rows: [], problem: causeOf(error), plan: null})).then(
            ({rows, problem, plan}) => {
                if (cancellable.is_cancelled())
                    return;
                list.rows = rows;
                status.set({label: problem ?? summaryOf(plan!), css_classes: problem ? ['error'] : []});
                dialog.canAccept = !problem;
            },
        );
    });
    const change = (part: Partial<ImportOrder>, delay = 0) => {
        Object.assign(order, part);
        scanning.cancel();
        scanning = new Gio.Cancellable();
        dialog.canAccept = false;
        status.set({label: _('Looking for new shots…'), css_classes: ['dim-label']});
        timer.restart(delay);
    };

    const pattern = new Adw.EntryRow({title: _('Folders and names'), text: order.pattern});
    pattern.connect('changed', () => change({pattern: pattern.text}, SCAN_DELAY_MS));
    form.append(folderRow(_('From'), _('Choose a Card or Folder'), order.source, uri => change({source: uri})));
    form.append(folderRow(_('Into'), _('Choose the Destination'), order.folder, uri => change({folder: uri})));
    form.append(pattern);
    change({});
    const accepted = await dialog.run(form.get_first_child()!);
    timer.cancel();
    scanning.cancel();
    if (!accepted)
        return null;
    settings.set_string('import-folder', order.folder);
    settings.set_string('import-pattern', order.pattern);
    return {...order, memory};
}
