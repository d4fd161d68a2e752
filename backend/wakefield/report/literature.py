"""The works that the methods, presets and examples cite by author and year."""

import re

_WORKS = {
    r"Herzog \(?2022": "A. Herzog, Optimal Placement of Wind Turbines with Different Hub Heights, RWTH Aachen, 2022",
    r"Lo \(?2020": "Y. Lo, Multi-Step Layout-Optimization of Turbines in Offshore Wind Farms, RWTH Aachen, 2020",
    r"Pillai": "A. Pillai and others, Application of an offshore wind farm layout optimization methodology at "
    "Middelgrunden wind farm, Ocean Engineering 139, 2017",
    r"Wade \(?2018": "B. Wade, Investigation of offshore wind farm layout optimization regarding wake effects and "
    "cable topology, Universidade de Lisboa, 2018",
}


def cited_in(text: str) -> list[str]:
    return [work for citation, work in _WORKS.items() if re.search(citation, text)]
