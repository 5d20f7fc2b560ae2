/** The folders of core, lowest first. Each may import only from those before it. */
const CORE_LAYERS = [
  'api', 'model', 'owners', 'wire', 'membership', 'finding', 'algorithms', 'roster', 'observer', 'older', 'roles',
  'runtime'
]

const layerRules = CORE_LAYERS.slice(0, -1).map((layer, index) => ({
  name: `${layer}-imports-only-from-below`,
  severity: 'error',
  from: { path: `^packages/core/src/${layer}/` },
  to: { path: `^packages/core/src/(${CORE_LAYERS.slice(index + 1).join('|')})/` }
}))

export default {
  forbidden: [
    { name: 'no-circle-of-files', severity: 'error', from: {}, to: { circular: true } },
    { name: 'no-circle-of-folders', severity: 'error', scope: 'folder', from: {}, to: { circular: true } },
    ...layerRules
  ],
  options: {
    // An import of a type ties two files together as much as any other.
    tsPreCompilationDeps: true,
    includeOnly: '^(packages/[^/]+/src|examples|scripts|test/bench)/'
  }
}
