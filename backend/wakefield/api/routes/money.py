"""A layout's cables, and ready-made costs."""

from typing import Literal

from fastapi import APIRouter
from pydantic import BaseModel

from wakefield.api.dependencies import LayoutStudy
from wakefield.api.wire import Page, Paging
from wakefield.cables.design import CableRequest, design_cables
from wakefield.cables.report import CableDesign, cable_design
from wakefield.siting import whole_farm
from wakefield.study.cables import Cables, Heuristic
from wakefield.study.cost_presets import PRESETS
from wakefield.study.money import Costs, Finance

router = APIRouter(tags=["Cables and costs"])


class CostPreset(BaseModel):
    """Three sections of a study that belong together."""

    name: str
    title: str
    kind: Literal["onshore", "offshore"]
    costs: Costs
    finance: Finance
    cables: Cables | None


@router.get("/cost-presets")
def list_cost_presets(paging: Paging) -> Page[CostPreset]:
    """A site takes one with `{"preset": name}` as its `costs`, `finance` or `cables`."""
    return paging.of_list([CostPreset(name=name, **preset._asdict()) for name, preset in PRESETS.items()])


@router.get("/sites/{site_id}/layouts/{layout_id}/cables")
def get_cables(study: LayoutStudy, method: Heuristic | None = None) -> CableDesign:
    """Without a method, the cables of the layout's evaluation. For `best`, start a run of the kind `cables`."""
    return cable_design(design_cables(study, whole_farm(study), CableRequest(method=method)), study.frame)
