project('sheaf',
  version: run_command('node', '--print', 'require("./package.json").version', check: true).stdout().strip(),
  license: 'GPL-3.0-or-later',
  meson_version: '>= 1.0.0',
)

fs = import('fs')
i18n = import('i18n')

app_id = 'io.github.sheaf_photos.Sheaf'
bindir = get_option('prefix') / get_option('bindir')
datadir = get_option('prefix') / get_option('datadir')
bundledir = datadir / 'sheaf'

node = find_program('node')
foreach program : ['gjs', 'glib-compile-resources', 'msgfmt']
  find_program(program)
endforeach
glib_compile_schemas = find_program('glib-compile-schemas')
if not fs.is_dir('node_modules/esbuild')
  error('The npm packages are missing. Run "npm ci --ignore-scripts" first.')
endif

built = custom_target('bundles',
  output: ['sheaf', 'uninstalled', 'sheaf.1', 'completions'],
  depfile: 'bundles.d',
  command: [node, files('build-aux/packaging/mesonBuild.mjs'), '@OUTDIR@', '@DEPFILE@'],
  install: true,
  install_dir: [datadir, false, get_option('mandir') / 'man1', datadir / 'bash-completion'],
)

subdir('data')
subdir('po')

test('completion', node, args: [files('build-aux/packaging/checkCompletion.mjs'), built[3].full_path() / 'sheaf'],
  depends: built, suite: 'data')

test('decoder launcher', find_program('sh'), args: ['-c', '"$0" < /dev/null', built[0].full_path() / 'sheaf-decoder'],
  depends: built, suite: 'data')

jasmine = find_program('jasmine', required: false)
test('specs', node,
  args: ['tests/run.mjs', '--build-dir', built[1].full_path()] + (jasmine.found() ? ['--jasmine', jasmine.full_path()] : []),
  depends: built,
  workdir: meson.project_source_root(),
  suite: 'specs',
  is_parallel: false,
  timeout: 3600,
)
