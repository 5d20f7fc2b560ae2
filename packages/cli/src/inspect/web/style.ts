export const STYLE = `
:root {
  color-scheme: light dark;
  --ground: #f4f5f7; --card: #fff; --line: #e2e5ea; --ink: #1c2330; --faint: #626c7c; --good: #0c7a50; --bad: #b93636;
}
@media (prefers-color-scheme: dark) {
  :root { --ground: #12151b; --card: #1b2029; --line: #2d3440; --ink: #e6e9ee; --faint: #98a2b3 }
  :root { --good: #4cc99a; --bad: #f08585 }
}
body {
  max-width: 1180px; margin: 0 auto; padding: 20px;
  font: 14px/1.45 system-ui, sans-serif; font-variant-numeric: tabular-nums;
  color: var(--ink); background: var(--ground);
}
header { display: flex; flex-wrap: wrap; align-items: center; gap: 8px 36px; margin-bottom: 16px }
h1 { margin: 0 auto 0 0; font-size: 22px; overflow-wrap: anywhere }
h1 small, dt, th, h2 small, .note { color: var(--faint); font-size: 12px; font-weight: 400 }
h1 small { display: block }
h2 { display: flex; flex-wrap: wrap; align-items: baseline; gap: 0 12px; margin: 0 0 8px; font-size: 14px }
dl, dd { margin: 0 }
dd { font-size: 20px; font-weight: 600 }
main { display: grid; grid-template-columns: minmax(0, 3fr) minmax(0, 2fr); gap: 14px }
#slices, #best { align-self: start }
#best { grid-area: 2 / 1 }
@media (max-width: 860px) {
  main { grid-template-columns: minmax(0, 1fr) }
  #best { grid-area: auto }
}
header .warning { width: 100%; margin: 0 }
header:has([data-state='out of touch']) + main section:not(#history) { opacity: 0.55; filter: grayscale(1) }
section {
  padding: 14px 16px; overflow-x: auto;
  background: var(--card); border: 1px solid var(--line); border-radius: 10px;
}
section svg { width: 100%; font-size: 12px }
table { width: 100%; border-collapse: collapse }
th { text-align: left }
th, td { padding: 5px 14px 5px 0; vertical-align: baseline }
td { border-top: 1px solid var(--line); white-space: nowrap }
td:last-child { white-space: normal }
.number { text-align: right }
.name { display: inline-block; max-width: 12em; overflow: clip; text-overflow: ellipsis; vertical-align: bottom }
.share { white-space: normal }
.terms td { padding: 0 0 5px 17px; border: 0; color: var(--faint); font-size: 12px; overflow-wrap: anywhere }
#slices :is(th, td):last-child { padding-right: 0 }
#slices dl { padding-top: 10px }
#slices dd { font-size: 14px; font-weight: 400; overflow: clip; overflow-wrap: anywhere }
.member { display: block; font-weight: 600; white-space: normal; overflow: clip; overflow-wrap: anywhere }
.duty { margin-left: 7px; font-size: 12px; font-weight: 600 }
.serving { color: var(--good) }
.unavailable { color: var(--bad) }
.address, .id { font: 12px/1.6 ui-monospace, monospace; user-select: all }
.address { min-width: 24ch; white-space: normal; overflow-wrap: anywhere }
.id { white-space: nowrap }
.id::before { content: '…' }
.id span { display: inline-block; width: 6ch; overflow: clip; direction: rtl }
#best td:last-child { width: 22%; min-width: 7em }
.swatch, .state::before { display: inline-block; width: 10px; height: 10px; margin-right: 7px; border-radius: 50% }
.state::before { content: ''; background: #d64545; vertical-align: 2px }
.state[data-state=awake]::before { background: #e69f00 }
.state[data-state=resting]::before { background: #1fa672 }
.label {
  display: inline-block; margin: 1px 4px 1px 0; padding: 0 7px; font-size: 12px; overflow: clip;
  overflow-wrap: anywhere; vertical-align: middle;
  background: var(--ground); border: 1px solid var(--line); border-radius: 9px;
}
@media (max-width: 600px) {
  body { padding: 12px }
  h1 { width: 100% }
  header { column-gap: 22px }
  section svg { font-size: 15px; overflow: visible }
  #distribution svg { font-size: 22px }
  #distribution path { vector-effect: non-scaling-stroke }
  th, td { padding-right: 8px }
  #best table, #best tbody { display: block }
  #best tr { display: flex; flex-wrap: wrap; gap: 2px 14px; padding: 7px 0; border-top: 1px solid var(--line) }
  #best tr:first-child, #best td:empty { display: none }
  #best td { padding: 0; border: 0 }
  #best td:first-child, #best td:last-child { width: 100% }
}
#gone, .warning { padding: 8px 14px; color: #fff; background: #b93636; border-radius: 8px }
`
