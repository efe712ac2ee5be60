package io.dovetail.engine.report;

/** The report's style sheet. Text wraps or is cut by the browser, which alone knows its width. */
final class Style {
  static final String SHEET =
      """
      :root { color-scheme: light dark; --line: #8886; --bar: #3b7dc4; --soft: #8882; --off: #d9600f; }
      body { font: 15px/1.45 system-ui, sans-serif; max-width: 72rem; margin: 1.5rem auto; padding: 0 1rem; overflow-wrap: anywhere; }
      h1 { font-size: 1.5rem; margin: 0; } h2 { margin: 2rem 0 .3rem; font-size: 1.15rem; } h3 { font-size: 1rem; margin: 0; }
      p { margin: .3rem 0; } small { opacity: .75; } a { color: inherit; text-decoration: none; }
      pre { background: var(--soft); padding: .8rem; white-space: pre-wrap; max-height: 18rem; overflow-y: auto; }
      table { border-collapse: collapse; width: 100%; min-width: 36rem; } .wide { overflow-x: auto; }
      th, td { text-align: left; vertical-align: top; padding: .25rem .6rem; border-bottom: 1px solid var(--line); }
      th, .word { white-space: nowrap; } .n { text-align: right; white-space: nowrap; font-variant-numeric: tabular-nums; }
      .off { color: var(--off); font-weight: 600; } .chosen, tr:target { background: #3b7dc422; }
      .track { width: 45%; } .bar { background: var(--bar); height: .9rem; margin-top: .25rem; min-width: 2px; }
      .graph { position: relative; margin: .6rem auto; } .graph path { fill: none; stroke: #8889; }
      .box { position: absolute; box-sizing: border-box; display: flex; flex-direction: column; padding: 4px 8px; overflow: hidden;
        font-size: 12px; line-height: 16px; background: Canvas; border: 1px solid var(--bar); border-radius: 6px; }
      .box > * { flex: none; overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
      .box .what { display: -webkit-box; -webkit-box-orient: vertical; -webkit-line-clamp: 2; white-space: normal; max-height: 32px; margin-bottom: auto; }
      .box small { font-size: inherit; } .box.idle { border-style: dashed; } .box.turn { border-color: var(--off); box-shadow: 0 0 0 1px var(--off); }
      .step { border-left: 3px solid var(--bar); padding-left: .8rem; margin: 1.1rem 0; } .step.turn { border-color: var(--off); }
      .step.kept { border-color: var(--line); } .step ul { margin: .2rem 0; padding-left: 1.2rem; }
      .plans { display: grid; grid-template-columns: repeat(auto-fit, minmax(18rem, 1fr)); gap: 0 1.5rem; }
      .loads { position: relative; display: flex; align-items: flex-end; height: 5rem; margin: .4rem 0 1.2rem; border-bottom: 1px solid var(--line); }
      .loads div { flex: 1; background: var(--bar); border-right: 1px solid Canvas; }
      .loads hr { position: absolute; left: 0; right: 0; margin: 0; border: 0; border-top: 1px dashed var(--off); }
      """;

  private Style() {}
}
