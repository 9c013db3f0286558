// A Meson test: asks the bash completion in the given file what it offers.
import assert from 'node:assert/strict';
import {execFileSync} from 'node:child_process';

// compopt works only in a real completion, so it reports what Bash would have been asked to list.
const ASK =
    'source "$0"; compopt() { echo "<$2>"; }; COMP_WORDS=(sheaf "$@"); COMP_CWORD=$#; _sheaf; echo "${COMPREPLY[*]}"';

const CASES = {
    thu: 'thumbnail',
    './': '<default>',
    '--v': '--version',
    'list --so': '--sort',
    'list --sort ': 'name taken modified size rating',
    'list --sort = t': 'taken',
    'list --label g': 'green',
    'list --keyword ': '',
    'list --sort name ': '<dirnames>',
    'rate --dry-run r': 'reject',
    'rate 3 ': '<default>',
    'rename ': '',
    'copy a b ': '<default>',
    'trash -- --o': '<default>',
    'undo ': '',
    'nonsense ': '',
};

for (const [line, offered] of Object.entries(CASES))
    assert.equal(
        execFileSync('bash', ['--norc', '-c', ASK, process.argv[2], ...line.split(' ')], {encoding: 'utf8'}).trim(),
        offered,
        `sheaf ${line}`,
    );
