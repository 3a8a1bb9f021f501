"""A use of every method of the API and every `--json` command, to see what they give."""

import contextlib
import functools
import io
import json
import shlex
import shutil
from pathlib import Path
from unittest import mock

import kb
import kb.cli
import kb.plugin

from .surface import Surface

ROOT = Path(__file__).parents[3]
SITE, STUDY = "demo-lpg-depot", "storage-and-loading"
DEPOT = f"--site {SITE} --study {STUDY}"
#: In this order, on one store. Each is given `--json`, and named by what stands before any `|`.
COMMANDS = f"""
demo
paths | --top 500
export | {DEPOT} --output depot.json
evaluate
check
load | reference tableau-mmr.csv changed.json absent.yaml
evaluate | reference
evaluate --method lopa | lopa-worksheet.csv
evaluate --method monte-carlo | reference/sprinkler.yaml
evaluate --method fuzzy | reference/sprinkler.yaml
evaluate absent.yaml
check | reference
compare | reference/reactor.yaml
explain | sphere-rupture
analyse
analyse flattery | reference/reactor.yaml
analyse cut-sets | arm.json
analyse importance | arm.json
analyse diagnosis | arm.json --set seen=long-release
analyse network | arm.json --set tables=weather.yaml --set seen=wind=calm
analyse monte-carlo | arm.json --set draws=1000
analyse fuzzy | arm.json
analyse lopa | arm.json --set draws=1000
analyse over-time | --bowtie sphere-overfill --set "outages=relief from 30 d for 48 h"
analyse hazop | --bowtie runaway --set trace=cooling-loss-trace.csv
ask
ask worst-paths
ask people-only
ask weak-experience
ask grid
ask outcomes
ask unplaced
ask methods
ask site-names
ask bowties
ask sites
ask relied-on
ask single-points
ask dependents | KV-200
ask rated-differently
ask findings
ask search | sphere
impact | sentinel-firmware
improve | --site {SITE}
rex | --failures 12 --exposure 600 --unit demands
rex | --failures 2 --exposure 600 --unit years
rex import | kv-200-next-year.csv
rex list
rex show | KV-200
history
diff | {DEPOT}
revert | {DEPOT} --revision 1
plugins
plugins check | quantitative
backup | fleet.zip
cypher | --write "MATCH (n:Evaluation) SET n.software = ['older'] RETURN n.site AS site"
plugins stale
remove | --site demo-dam --yes
restore | fleet.zip --db restored.lbug
""".strip().splitlines()


def json_from(*arguments):
    out = io.StringIO()
    with (
        contextlib.redirect_stdout(out),
        contextlib.redirect_stderr(io.StringIO()),
        contextlib.suppress(SystemExit),
    ):
        kb.cli.main([*map(str, arguments), "--json"])
    return json.loads(out.getvalue())


def lay_out_files():
    shutil.copytree(ROOT / "tests" / "reference", "reference", ignore=lambda *_: ["expected.csv"])
    for file in filter(Path.is_file, (ROOT / "examples").iterdir()):
        shutil.copy(file, ".")
    (original,) = Path(kb.__file__).parent.rglob(f"{SITE}.*.yaml")
    data = kb.read(original)[0].to_data()
    data["bowties"][1]["events"][0]["frequency"] = "F-1"
    Path("changed.json").write_text(json.dumps(data))
    Path("arm.json").write_text(json.dumps(data | {"bowties": data["bowties"][:1]}))


def run_commands(surface):
    for line in COMMANDS:
        name, _, rest = line.partition(" | ")
        surface.add_json(f"JSON of {name}", json_from(*shlex.split(f"{name} {rest}")))


@contextlib.contextmanager
def watching_the_fleet(surface):
    """Whatever a method of `Fleet` gives is surveyed, so the commands' slow writes serve twice."""

    def watched(name, method):
        @functools.wraps(method)
        def call(*arguments, **keywords):
            surface.add_value(f"Fleet.{name}()", value := method(*arguments, **keywords))
            return value

        return call

    methods = {name: watched(name, own) for name, own in vars(kb.Fleet).items() if name[0] != "_"}
    with mock.patch.multiple(kb.Fleet, **methods):
        yield


def call_the_api(surface):
    """What the commands have not reached."""

    def see(path, value):
        surface.add_value(path, value)
        return value

    with kb.Fleet("restored.lbug") as fleet:
        study = fleet.study(SITE, STUDY)
        fleet.try_out(study, trace=True)
        (assessment,) = fleet.assess(site=SITE)
        fleet.dependents("KV-200")
        fleet.correct(SITE, STUDY, 3, "breakaway", "nc", 1)
    see("kb.InputError", kb.InputError([kb.Problem("a.yaml", "wrong")]))
    see("kb.assess()", kb.assess(study))
    see("kb.estimate()", kb.estimate(12, 600, "demands"))
    see("kb.plugin.catalogue()", kb.plugin.catalogue())
    see("Assessment.links()", assessment.links("loading-arm"))
    see("Assessment.analyse()", assessment.analyse("importance", "loading-arm", {}))
    surface.add_json("Assessment.barrier_rows()", assessment.barrier_rows())
    surface.add_json("Assessment.outcome_rows()", assessment.outcome_rows())
    bowtie = see("kb.plugin.view_of()", kb.plugin.view_of(study)).bowties["loading-arm"]
    see("BowtieView.protections()", list(bowtie.protections()))
    see("kb.plugin.build_logic()", kb.plugin.build_logic(bowtie))
    see("kb.plugin.to_graph()", kb.plugin.to_graph(study))


def survey():
    """The whole surface. It writes in the current folder, which must be empty."""
    surface = Surface()
    surface.add_modules()
    surface.add_hooks()
    surface.add_commands()
    surface.add_plugins()
    surface.add_findings()
    lay_out_files()
    with watching_the_fleet(surface):
        run_commands(surface)
        call_the_api(surface)
    return surface.to_json()
