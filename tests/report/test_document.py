"""The report, read as its text."""

import re
from html.parser import HTMLParser

import pytest

from tests.support.api import ok
from tests.support.studies import SMALL, box, document, layout, steady_wind, study
from wakefield import evaluate
from wakefield.examples.onshore import village
from wakefield.impact.assessment import assess
from wakefield.report.document import report_html
from wakefield.report.prices import price_facts
from wakefield.report.wording import power
from wakefield.study.cost_presets import PRESETS

AWKWARD = '</style><script>$x_$ "{{ 1 }}" \\ 風'
PRICED = {part: {"preset": "onshore"} for part in ("cables", "costs", "finance")}


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.addresses, self._words = [], [], []
        self.feed(html)
        self.text = " ".join(" ".join(self._words).split())

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.addresses += [value for name, value in attributes if name in ("src", "href")]

    def handle_data(self, data):
        if self.lasttag != "style":
            self._words.append(data)


def test_the_village_is_reported_whole_in_one_file():
    site = village()
    result, homes, html = evaluate(site), assess(site), report_html(site, layout_name="First idea")
    page = Page(html)
    figures = [f"Gross yield, without wakes {result.no_wake_aep_gwh:.2f}", f"Net yield {result.net_aep_gwh:.2f}"]
    figures += [f"Wakes {100 * result.wake_loss:.1f} %", f"Cost of energy {result.finance.lcoe_per_mwh:.2f}"]
    figures += [f"{homes.too_shaded_count or 'none'} of {homes.home_count} homes", f"A {homes.homes[0].name}"]
    figures += [f"could receive about {round(2000 * result.net_aep_gwh, -4):,.0f} EUR a year"]
    figures += [f"{site.layout[-1].x:,.0f} {site.layout[-1].y:,.0f} {result.turbines[-1].aep_gwh:.2f}"]
    sources = [site.wind.source, site.costs.source, *(rule.source or rule.name for rule in site.site.listed_rules)]
    others = ["First idea", "The wind is a placeholder", "EPSG:25832", "Homes 800 Excludes", "A. Herzog"]
    assert [words for words in (*figures, *sources, *others) if words not in page.text] == []
    assert page.tags.count("img") == 8
    assert all(address.startswith("data:") for address in page.addresses)
    assert not re.search(r"<script|url\(|@import", html)


def test_names_stay_text_in_a_local_study_that_breaks_its_rules():
    turbines = [{"x": 500, "y": 500, "name": AWKWARD}, {"x": 600, "y": 500, "name": "$_$"}]
    site = study(
        name=AWKWARD,
        description=AWKWARD,
        turbine_types={AWKWARD: SMALL},
        layout=turbines,
        impact={"homes": [{"x": 500, "y": 700, "name": AWKWARD}]},
        cables={"types": [{"name": AWKWARD, "capacity_mw": 10, "cost_per_m": 5}]},
        costs={"turbine": 1e6, "currency": "$<b>$"},
    )
    page = Page(report_html(site, layout_name=AWKWARD))
    assert "script" not in page.tags
    expected = [f"Layout “{AWKWARD}”", f"1 {AWKWARD} {AWKWARD} 80", f"A {AWKWARD}", "2.0 million $<b>$"]
    expected += ["breaks the site's rules in 1 case", "stand 100 m apart", "no place on earth"]
    assert [words for words in expected if words not in page.text] == []
    assert "Moving shadow" not in page.text


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"layout": [], **PRICED}, "No turbines are planned yet."),
        ({"layout": [{"x": 5, "y": 5, "existing": True}]}, "T1 small (existing)"),
        ({"wind": steady_wind(speed_ms=0), **PRICED}, "Net yield 0.00"),
        ({"site": {"boundary": box(0, 0, 2000, 2000), "rules": {"preset": "de"}}}, "rules are not fully checked"),
        (
            {"crs": "EPSG:4326", "site": {"kind": "offshore", "boundary": box(-70.1, -40.1, -70, -40)}}
            | {"layout": layout((-70.05, -40.012345)), "costs": {"model": "nrel"}},
            "−70.050000 −40.012345",
        ),
        (
            {"crs": "EPSG:4326", "site": {"boundary": box(9, 51, 9.02, 51.02)}, "layout": layout((9.01, 51.01))},
            "No distances from homes and roads have been set.",
        ),
    ],
    ids=["no turbines", "only existing", "calm", "no map", "degrees", "no rules"],
)
def test_an_unusual_study_is_reported(changes, expected):
    page = Page(report_html(study(**changes)))
    assert expected in page.text
    assert not re.search(r"\b(nan|inf)\b", page.text)


def test_rated_power_reads_as_on_a_nameplate():
    assert [power(kw).split() for kw in (14_997.6, 3450, 2.4)] == [["15", "MW"], ["3.45", "MW"], ["2.4", "kW"]]


def test_each_of_800_turbines_is_listed():
    points = [(400 * column, 400 * row) for column in range(32) for row in range(25)]
    site = study(site={"kind": "offshore", "boundary": box(0, 0, 13_000, 10_000)}, layout=layout(*points))
    html = report_html(site)
    assert len(re.findall(r"T\d+ small 80", Page(html).text)) == 800
    assert len(html) < 5e6


def test_the_api_gives_the_report_with_or_without_costs(api):
    site = api.create_site(document(name='Wind "Süd"', **PRICED))
    path = f"/sites/{site['id']}/layouts"
    path += f"/{ok(api.get(path))['items'][0]['id']}/report"
    whole, public = api.get(path), api.get(path, params={"costs": False})
    assert whole.headers["content-type"] == "text/html; charset=utf-8"
    assert whole.headers["content-disposition"].startswith('inline; filename="Wind _Sud_')
    assert "default-src 'none'" in whole.headers["content-security-policy"]
    money = r"EUR|[Pp]rice|Tariff|Discount|Investment"
    assert re.search(money, Page(whole.text).text)
    assert not re.search(money, Page(public.text).text)
    (net,) = {re.search(r"Net yield \d+\.\d\d", Page(answer.text).text)[0] for answer in (whole, public)}
    assert net == f"Net yield {ok(api.get(path.replace('report', 'evaluation')))['net_aep_gwh']:.2f}"


@pytest.mark.parametrize("preset", PRESETS)
def test_every_rate_of_a_cost_model_is_stated(preset):
    costs = study(costs={"preset": preset}).costs
    stated = re.findall(r"\d[\d,.]*", " ".join(rates for _, rates in price_facts(costs)))
    numbers = {float(text.replace(",", "").rstrip(".")) for text in stated}
    for key, rate in costs:
        if isinstance(rate, float) and rate:
            assert {round(rate, 4), round(100 * rate, 4)} & numbers, key


def test_rates_are_stated_with_their_units():
    costs = {"foundation": 5, "foundation_per_mw_m": 7, "operation_per_mw_year": 9, "currency": "DKK"}
    facts = {item: " ".join(rates.split()) for item, rates in price_facts(study(costs=costs).costs)}
    assert facts == {
        "Foundation": "5 DKK each + 7 DKK per MW and metre of depth",
        "Operation": "9 DKK per MW and year",
    }
