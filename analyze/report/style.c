/* The page's style sheet. It also does the switching between views, so the page needs no script. */
#include "analyze/report/html.h"

#include "analyze/output/palette.h"

static const char *const rules[] = {
    ":root{--ink:" SSAT_INK ";--soft:" SSAT_SOFT_INK
    ";--line:#dde2e8;--blue:" SSAT_ACTIVATION_COLOUR ";--orange:" SSAT_INHIBITION_COLOUR
    ";--amber:" SSAT_UNSETTLED_COLOUR "}",
    "*{box-sizing:border-box;-webkit-print-color-adjust:exact;print-color-adjust:exact}",
    "body{font:15px/1.5 system-ui,Helvetica,Arial,sans-serif;color:var(--ink);background:#fff;"
    "max-width:80rem;margin:2rem auto;padding:0 1.5rem;overflow-wrap:anywhere}",
    "h1{font-size:1.6rem;line-height:1.25;margin:0}",
    "h2{font-size:1.15rem;margin:2.4rem 0 .4rem;padding-bottom:.2rem;"
    "border-bottom:1px solid var(--line);break-after:avoid}",
    "p{margin:.4rem 0;max-width:52rem}.note{color:var(--soft);font-size:14px}",
    "h2+p{break-after:avoid}code{font-size:.92em}sup{line-height:0}",
    "details{margin:.6rem 0}summary,label{cursor:pointer}body>details,.constants{font-size:14px}",
    "dl{display:grid;grid-template-columns:max-content 1fr;gap:.15rem 1.2rem}",
    "dt{color:var(--soft)}dd{margin:0}",

    /* The headline figures. */
    ".tiles{display:flex;flex-wrap:wrap;gap:.7rem;margin:1.2rem 0;padding:0;list-style:none}",
    ".tiles li{min-width:9rem;padding:.6rem 1rem;border-radius:8px;background:#f3f6fa;"
    "color:var(--soft)}",
    ".tiles b{display:block;font-size:1.7rem;line-height:1.25;color:var(--ink)}",

    /* Tables scroll in their own box, under their headers. */
    ".scroll{overflow:auto;max-height:88vh;max-width:100%;width:fit-content;margin:.6rem 0}",
    "table{border-spacing:1px;font-size:13px;font-variant-numeric:tabular-nums;"
    "overflow-wrap:normal}",
    "th{font-weight:400;padding:0 .5rem;background:#fff}tr{break-inside:avoid}",
    "td{min-width:1.7rem;height:1.45rem;padding:0 .3rem;text-align:center;white-space:nowrap}",
    "thead{position:sticky;top:0;z-index:1;background:#fff}thead th{color:var(--soft)}",
    "tbody th,.corner{position:sticky;left:0;text-align:right}",
    "tbody th div,tbody th details{width:max-content;max-width:min(22rem,42vw);margin:0 0 0 auto;"
    "overflow-wrap:anywhere}",
    ".heat thead th{padding:0}.heat thead label{display:block;padding:.1rem .3rem;"
    "border-radius:4px}",
    ".heat thead .span{padding:0 .3rem;border-bottom:1px solid var(--line);white-space:nowrap}",
    ".free{background:" SSAT_NEUTRAL_COLOUR "}.moves{background:var(--amber)}",
    ".number{text-align:right;padding:0 .7rem}.left{text-align:left;padding:0 .7rem}",
    ".upright{vertical-align:bottom;padding:.3rem 0}",
    ".upright span{writing-mode:vertical-rl;transform:rotate(180deg);max-height:14rem;"
    "text-align:left}",
    ".list{border-spacing:0;font-size:14px}.list th,.list td{text-align:left;white-space:normal;"
    "padding:.15rem 1.4rem .15rem 0;border-bottom:1px solid var(--line)}",
    ".bar{display:flex;gap:1px;width:min(20rem,46vw);line-height:1.45rem;font-size:12px}",
    ".bar span{min-width:2px;overflow:hidden}",

    /* The map of mutants. */
    ".names{display:flex;flex-wrap:wrap;gap:0 1.3rem;margin:.4rem 0;padding:0;list-style:none;"
    "font-size:14px}",
    ".screen tbody td{background:#f6f7f9}.screen tbody .number{background:none}",
    ".pairs td{background:#f6f7f9;padding:0 .15rem;font-size:11px}.pairs "
    ".free{background:" SSAT_NEUTRAL_COLOUR "}.remark{font-size:12px}",
    ".screen .has{background:#c9ced6}.screen .gains,.pairs "
    ".gains{background:var(--blue);color:#fff}",
    ".screen .loses{background:#fbe3d1;color:#a34700}.wild{font-weight:600}.wild th{font:inherit}",

    ".sets{gap:.3rem .4rem}.sets li{padding:0 .5rem;border-radius:5px;background:#f3f6fa}",
    ".group{display:flex;flex-wrap:wrap;gap:0 1rem;align-items:baseline;break-inside:avoid}",
    ".group+.group{border-top:1px solid var(--line)}.group p{flex:0 0 14rem;font-size:14px}",
    ".group ul{flex:1 1 18rem}",

    /* The fates, in the colours of Okabe and Ito and a grey. Each also has its letter. */
    ".f0{background:#0072b2;color:#fff}.f1{background:#e69f00}.f2{background:#009e73;color:#fff}"
    ".f3{background:#cc79a7}.f4{background:#56b4e9}.f5{background:#d55e00;color:#fff}"
    ".f6{background:#f0e442}.f7{background:var(--ink);color:#fff}.f8{background:#c9ced6}",
    ".bars .bar{width:min(40rem,58vw);font-weight:400}",

    /* What the file says. */
    ".rules td{vertical-align:top;overflow-wrap:anywhere;height:auto}.rules "
    "td:first-child{min-width:7rem}",
    ".rules code{display:block;min-width:12rem;max-width:34rem}.rules details{margin:0}",
    ".said{white-space:pre-line;max-width:52rem}a{color:var(--blue)}",

    /* The heat map, and beside it or below it the network. */
    ".states{display:flex;flex-wrap:wrap;gap:.6rem 2.5rem;align-items:flex-start}",
    ".map{flex:0 1 auto;min-width:min(19rem,100%);max-width:100%}",
    ".map:not(:has(table)){flex-grow:1}.map>p,.map>details{contain:inline-size}",
    ".network{flex-grow:1;min-width:0;max-width:100%;margin-top:.6rem;position:relative}",
    ".network>input{position:absolute;opacity:0}",
    ".network>label,.choice{display:inline-block;min-width:1.8rem;margin:0 .2rem .25rem 0;"
    "padding:0 .4rem;border:1px solid var(--line);border-radius:5px;text-align:center;"
    "font-size:13px;line-height:1.6rem}",
    ".choice{margin:0 .15rem 0 0;line-height:1.25rem;min-width:1.5rem;padding:0 .2rem}",
    "label:hover{background:#e7ecf3}.network>.note{margin-right:.4rem}",
    ".network>input:checked+label{background:var(--ink);border-color:var(--ink);color:#fff}",
    ".network>input:focus-visible+label{outline:2px solid var(--blue);outline-offset:1px}",
    ".network>label[for=zoom]{margin-left:.8rem}.picture{overflow:auto;margin-top:.3rem}",
    ".picture "
    "svg{display:block;max-width:100%;min-width:var(--least);height:auto}.look{display:none}",
    "#zoom:checked~.picture{max-height:88vh;contain:inline-size}",
    "#zoom:checked~.picture svg{max-width:none}",

    "@media(max-width:40rem){body{margin:1rem auto;padding:0 .8rem}h1{font-size:1.3rem}"
    ".tiles li{flex:1 1 8rem}dl{display:block}dd{margin-bottom:.4rem}}",
    "@media "
    "print{body{margin:0;padding:0;font-size:12px}.note,body>details,.constants,.names{font-size:"
    "11px}"
    ".scroll,.picture{overflow:visible!important;max-height:none!important}"
    "thead,tbody th,.corner{position:static}table{font-size:10px}td{min-width:1.1rem;height:1rem}"
    ".wide{font-size:7px}.wide td,.wide thead label{min-width:.55rem;height:.7rem;padding:0}"
    ".wide tbody th div,.wide tbody th details{max-width:7rem}.bar{line-height:1rem;font-size:9px}"
    ".states{display:block}.network{break-inside:avoid}.picture svg{max-width:100%!important;"
    "min-width:0;max-height:22cm}.network>input:not(:checked)+label,.network>label[for=zoom]{"
    "display:none}}",
};

void ssat_put_style(ssat_sink *sink, size_t view_count) {
    ssat_put(sink, "<style>\n");
    for (size_t i = 0; i < SSAT_LENGTH(rules); i++)
        ssat_print(sink, "%s\n", rules[i]);
    for (int depth = 0; depth <= SSAT_DEEPEST; depth++) {
        ssat_shade shade = ssat_shade_at(depth);
        ssat_print(sink, ".d%d{background:%s;color:%s}", depth, shade.fill, shade.text);
    }
    for (int k = 1; k <= SSAT_EXCESS_SHADES; k++) {
        ssat_shade blue = ssat_shade_at(SSAT_DEEPEST * k / SSAT_EXCESS_SHADES);
        ssat_print(sink,
                   "\n.pairs .less%d{background:%s;color:%s}.pairs "
                   ".more%d{background:" SSAT_INHIBITION_COLOUR "%02x}",
                   k, blue.fill, blue.text, k, 180 * k / SSAT_EXCESS_SHADES);
    }
    for (size_t k = 1; k <= view_count; k++)
        ssat_print(sink,
                   "\n#v%zu:checked~div .v%zu{display:inline}"
                   "#v%zu:checked~div .i%zu{opacity:" SSAT_IDLE_OPACITY "}"
                   "body:has(#v%zu:checked) table [for=v%zu]{background:var(--ink);color:#fff}",
                   k, k, k, k, k, k);
    ssat_put(sink, "\n</style>");
}
