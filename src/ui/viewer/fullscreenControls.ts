import Gdk from 'gi://Gdk';
import Gtk from 'gi://Gtk';

import {Timer} from '../../base/async.js';
import {_} from '../../base/i18n.js';
import {setAccessibleName} from '../widgets.js';

const LINGER_MS = 2500;

/** In full screen, the buttons that come over the picture while the pointer moves, and go with the pointer. */
export class FullscreenControls {
    private readonly _revealer = new Gtk.Revealer({
        transition_type: Gtk.RevealerTransitionType.CROSSFADE,
        halign: Gtk.Align.END,
        valign: Gtk.Align.START,
        visible: false,
    });

    private readonly _hover = new Gtk.EventControllerMotion();
    private readonly _hiding = new Timer(() => this._reveal(this._hover.contains_pointer));
    private _pointer = '';

    constructor(private readonly _overlay: Gtk.Overlay) {
        const bar = new Gtk.Box({css_classes: ['osd', 'toolbar', 'fullscreen-controls']});
        const buttons = [
            ['go-previous-symbolic', _('Previous Shot'), 'win.step::-1'],
            ['go-next-symbolic', _('Next Shot'), 'win.step::1'],
            ['zoom-original-symbolic', _('Switch Between Fit and 100%'), 'win.actual-size'],
            ['view-restore-symbolic', _('Leave Full Screen'), 'win.fullscreen'],
        ] as const;
        for (const [icon, name, action] of buttons) {
            const button = new Gtk.Button({icon_name: icon, tooltip_text: name, can_focus: false});
            button.set_detailed_action_name(action);
            setAccessibleName(button, name);
            bar.append(button);
        }
        bar.add_controller(this._hover);
        this._revealer.child = bar;
        _overlay.add_overlay(this._revealer);

        const motion = new Gtk.EventControllerMotion({propagation_phase: Gtk.PropagationPhase.CAPTURE});
        motion.connect('motion', (_motion, x, y) => {
            // GTK also reports a pointer that rests while the picture under it changes.
            if (this._revealer.visible && `${x} ${y}` !== this._pointer)
                this._reveal(true);
            this._pointer = `${x} ${y}`;
        });
        _overlay.add_controller(motion);
    }

    set isFullscreen(isFullscreen: boolean) {
        if (isFullscreen !== this._revealer.visible) {
            this._revealer.visible = isFullscreen;
            this._reveal(isFullscreen);
        }
    }

    close(): void {
        this._hiding.cancel();
    }

    private _reveal(isShown: boolean): void {
        this._revealer.reveal_child = this._revealer.can_target = isShown;
        this._overlay.set_cursor(isShown || !this._revealer.visible ? null : Gdk.Cursor.new_from_name('none', null));
        if (isShown)
            this._hiding.restart(LINGER_MS);
    }
}
