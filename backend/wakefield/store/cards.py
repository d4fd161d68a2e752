"""What a list shows of a site: a thumbnail and key figures. They are kept until the site changes."""

import logging
import time
from collections.abc import Sequence
from typing import Any, Literal

import numpy as np
import shapely
from pydantic import BaseModel, Field
from sqlalchemy import update
from sqlalchemy.orm import Session

from wakefield.errors import InputError
from wakefield.evaluation import evaluate
from wakefield.store.layouts import find_layout, study_of
from wakefield.store.tables.sites import SiteRow
from wakefield.study import Study
from wakefield.study.geometry import shape_of
from wakefield.study.values import Floats

_THUMBNAIL_PIXELS = 400
_PATIENCE_S = 3.0

Points = list[tuple[float, float]]


class Thumbnail(BaseModel):
    """True to shape and centred in a square from 0 to 1, with y downwards."""

    rings: list[Points] = Field(description="The outlines and holes of the boundary.")
    turbines: Points


class Figures(BaseModel):
    """Of the layout that was changed last."""

    turbine_count: int
    capacity_mw: float
    net_aep_gwh: float
    wake_loss: float
    lcoe_per_mwh: float | None
    currency: str | None


class Card(BaseModel):
    kind: Literal["onshore", "offshore"]
    thumbnail: Thumbnail
    figures: Figures | None = Field(description="Null where they cannot be worked out, or not in good time.")


def cards_of(session: Session, sites: Sequence[SiteRow]) -> list[Card]:
    """A card for each site. After a few seconds, figures that are still missing are left to the next call."""
    deadline = time.monotonic() + _PATIENCE_S
    cards, fresh = [], []
    for site in sites:
        if site.card is not None:
            cards.append(Card.model_validate(site.card))
            continue
        study = study_of(session, site, find_layout(session, site))
        in_time = time.monotonic() < deadline
        cards.append(
            Card(kind=study.site.kind, thumbnail=_thumbnail(study), figures=_figures(study) if in_time else None)
        )
        if in_time:
            fresh.append((site, cards[-1]))
    for site, card in sorted(fresh, key=lambda pair: pair[0].id):
        unchanged = update(SiteRow).where(SiteRow.id == site.id, SiteRow.updated_at == site.updated_at)
        session.execute(unchanged.values(card=card.model_dump()))
    return cards


def _thumbnail(study: Study) -> Thumbnail:
    boundary = study.frame.shape_to_metres(shape_of(study.site.boundary))
    turbines_m = study.frame.to_metres([(turbine.x, turbine.y) for turbine in study.layout])
    corners_m = np.reshape(boundary.bounds, (2, 2))
    size_m = np.ptp(corners_m, axis=0).max()

    def scaled(points_m: Floats) -> Any:
        return ((points_m - corners_m.mean(axis=0)) / (size_m, -size_m) + 0.5).round(3).tolist()

    rings = shapely.get_rings(shapely.get_parts(boundary.simplify(size_m / _THUMBNAIL_PIXELS)))
    return Thumbnail(rings=[scaled(shapely.get_coordinates(ring)) for ring in rings], turbines=scaled(turbines_m))


def _figures(study: Study) -> Figures | None:
    try:
        result = evaluate(study)
    except InputError:
        return None
    except Exception:
        # One site must not keep its owner from the list of all.
        logging.getLogger(__name__).exception("The figures of a site could not be worked out")
        return None
    return Figures(
        turbine_count=result.turbine_count,
        capacity_mw=result.capacity_mw,
        net_aep_gwh=result.net_aep_gwh,
        wake_loss=result.wake_loss,
        lcoe_per_mwh=result.finance.lcoe_per_mwh,
        currency=result.finance.currency,
    )
