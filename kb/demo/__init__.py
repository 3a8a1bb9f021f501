"""A made-up fleet of five sites, with a few weaknesses to find."""

from pathlib import Path

FILES = sorted(Path(__file__).parent.glob("*.yaml"))
#: Each file is named SITE.STUDY.yaml.
SITES = {file.name.partition(".")[0] for file in FILES}


LOG = Path(__file__).with_name("kv-200-tests.csv")
