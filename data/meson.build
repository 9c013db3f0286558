# The launcher finds the bundles relative to itself, so an installed tree can be moved.
launcher = configuration_data()
launcher.set('BUNDLES', run_command(node, '--print', 'path.relative(process.argv[1], process.argv[2])', bindir, bundledir,
  check: true).stdout().strip())
launcher.set('PACKAGES', run_command(node, '--print', 'require(process.argv[1]).runtime.join(" ")', files('../build-aux/packages.json'),
  check: true).stdout().strip())
configure_file(input: 'sheaf.in', output: 'sheaf', configuration: launcher, install_dir: bindir, install_mode: 'rwxr-xr-x')

desktop_entry = i18n.merge_file(
  input: app_id + '.desktop.in',
  output: app_id + '.desktop',
  type: 'desktop',
  po_dir: '../po',
  install: true,
  install_dir: datadir / 'applications',
)
metainfo = i18n.merge_file(
  input: app_id + '.metainfo.xml.in',
  output: app_id + '.metainfo.xml',
  po_dir: '../po',
  install: true,
  install_dir: datadir / 'metainfo',
)
apparmor_profile = configure_file(
  input: 'sheaf-decoder.apparmor.in',
  output: 'sheaf-decoder',
  configuration: {'BUNDLEDIR': bundledir},
  install_dir: datadir / 'apparmor/extra-profiles',
)

install_data(app_id + '.gschema.xml', install_dir: datadir / 'glib-2.0/schemas')
install_data('icons/scalable/apps' / app_id + '.svg', install_dir: datadir / 'icons/hicolor/scalable/apps')
install_data('icons/symbolic/apps' / app_id + '-symbolic.svg', install_dir: datadir / 'icons/hicolor/symbolic/apps')

import('gnome').post_install(
  glib_compile_schemas: true,
  gtk_update_icon_cache: find_program('gtk4-update-icon-cache', 'gtk-update-icon-cache', required: false).found(),
  update_desktop_database: find_program('update-desktop-database', required: false).found(),
)

test('schema', glib_compile_schemas, args: ['--strict', '--dry-run', meson.current_source_dir()], suite: 'data')
test('desktop entry', find_program('desktop-file-validate', required: false, disabler: true), args: desktop_entry, suite: 'data')
if find_program('appstreamcli', required: false).found()
  test('metainfo', node, args: [files('../build-aux/packaging/checkMetainfo.mjs'), metainfo, meson.project_version()], suite: 'data')
endif
test('apparmor', find_program('apparmor_parser', dirs: ['/usr/sbin', '/sbin'], required: false, disabler: true),
  args: ['-QK', apparmor_profile], suite: 'data')
