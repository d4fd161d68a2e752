from tests.support.studies import study
from wakefield.store import parts
from wakefield.store.access import Caller
from wakefield.store.layouts import study_of
from wakefield.store.sites import create_site, update_site


def test_unchanged_parts_stay_the_same_objects_so_that_what_was_derived_from_them_is_kept(api):
    with api.app.state.database.transaction() as session:
        parts._studies.clear()
        site = create_site(session, Caller(), study())
        before = study_of(session, site)
        assert study_of(session, site) is before
        update_site(session, site, 1, {"spacing": {"minimum_d": 4.25}})
        # As another server would see the edit.
        del parts._studies[frozenset(site.parts.items())]
        after = study_of(session, site)
    assert after.spacing.minimum_d == 4.25
    assert after.wind is before.wind
    assert after.site.boundary is before.site.boundary
