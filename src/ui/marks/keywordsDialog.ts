import Gdk from 'gi://Gdk';
import Gtk from 'gi://Gtk';

import {unique} from '../../base/collections.js';
import {_} from '../../base/i18n.js';
import {displayName, fold} from '../../base/names.js';
import {compareNaturally} from '../../filedata/sort.js';
import {isValidKeyword, type Marks, type MarksEdit} from '../../metadata/marks.js';
import {FormDialog} from '../dialogs/formDialog.js';
import {lineLabel, replaceChildren, setAccessibleName, textLabel} from '../widgets.js';

const MAX_SUGGESTIONS = 6;

function chip(word: string, icon: string, name: string, onClicked: () => void): Gtk.Widget {
    const content = new Gtk.Box({spacing: 6});
    content.append(lineLabel(displayName(word), {hexpand: true, max_width_chars: 24}));
    content.append(new Gtk.Image({icon_name: icon}));
    const button = new Gtk.Button({child: content, tooltip_text: name, focus_on_click: false});
    setAccessibleName(button, name);
    button.connect('clicked', onClicked);
    return new Gtk.FlowBoxChild({child: button, focusable: false});
}

/** Commas divide what is typed, unless it is a stored keyword that has one. */
const wordsIn = (text: string, known: ReadonlySet<string>) =>
    (known.has(text) ? [text] : text.split(',').map(word => word.trim())).filter(isValidKeyword);

const chipBox = () =>
    new Gtk.FlowBox({selection_mode: Gtk.SelectionMode.NONE, css_classes: ['buttons'], valign: Gtk.Align.START});

/** Edits the keywords of one or more shots. Those that only some have are left as they are unless touched. */
export async function editKeywords(
    parent: Gtk.Window, marks: Marks[], known: ReadonlySet<string>,
): Promise<MarksEdit | null> {
    const before = unique(marks.flatMap(each => each.keywords));
    const [added, removed] = [new Set<string>(), new Set<string>()];
    const entry = new Gtk.Entry({placeholder_text: _('Add a keyword')});
    const [suggestions, current] = [chipBox(), chipBox()];
    const hint = textLabel(_('Commas divide keywords, and Tab completes one. Enter adds them, and a second Enter saves.'), {
        css_classes: ['dim-label', 'caption'],
    });
    const scroller = new Gtk.ScrolledWindow({
        child: current,
        min_content_height: 140,
        vexpand: true,
        hscrollbar_policy: Gtk.PolicyType.NEVER,
    });
    const dialog = new FormDialog(parent, _('Keywords'), _('_Save'), [entry, hint, suggestions, scroller]);
    setAccessibleName(entry, _('Add a keyword'));

    let typed = '';
    const isOnAll = (word: string) =>
        added.has(word) || (!removed.has(word) && marks.every(each => each.keywords.includes(word)));
    const completions = () =>
        typed === ''
            ? []
            : [...known].filter(word => fold(word).startsWith(fold(typed)) && !isOnAll(word)).sort(compareNaturally);
    const set = (word: string, present: boolean) => {
        (present ? added : removed).add(word);
        (present ? removed : added).delete(word);
        entry.text = '';
        entry.grab_focus();
        show();
    };
    function show(): void {
        typed = entry.text.trim().normalize('NFC');
        const offered = completions().slice(0, MAX_SUGGESTIONS);
        suggestions.visible = offered.length > 0;
        replaceChildren(
            suggestions,
            offered.map(word =>
                chip(word, 'list-add-symbolic', _('Add “%s”', displayName(word)), () => set(word, true)),
            ),
        );
        replaceChildren(
            current,
            unique([...before, ...added]).filter(word => !removed.has(word)).map(word =>
                chip(
                    isOnAll(word) ? word : _('%s (some)', word),
                    'window-close-symbolic',
                    _('Remove “%s”', displayName(word)),
                    () => set(word, false),
                ),
            ),
        );
    }
    entry.connect('changed', show);
    entry.connect('activate', () => {
        const words = wordsIn(typed, known);
        words.forEach(word => set(word, true));
        if (words.length === 0)
            dialog.accept();
    });
    const keys = new Gtk.EventControllerKey({propagation_phase: Gtk.PropagationPhase.CAPTURE});
    keys.connect('key-pressed', (_controller, key) => {
        const [completion] = key === Gdk.KEY_Tab ? completions() : [];
        if (!completion || completion === typed)
            return false;
        entry.text = completion;
        entry.set_position(-1);
        return true;
    });
    entry.add_controller(keys);
    show();

    if (!await dialog.run(entry))
        return null;
    const [addKeywords, removeKeywords] = [
        unique([...added, ...wordsIn(typed, known)]).filter(isValidKeyword),
        [...removed].filter(word => before.includes(word) && !wordsIn(typed, known).includes(word)),
    ];
    return {...addKeywords.length > 0 && {addKeywords}, ...removeKeywords.length > 0 && {removeKeywords}};
}
