from contextlib import closing

from playwright.sync_api import expect

from tests.support.api import PASSWORD, ok
from tests.support.browser import accessibility_faults
from wakefield.store.migrations import open_database
from wakefield.store.users import add_user


def sign_in(page, name, password=PASSWORD):
    page.get_by_label("Name", exact=True).fill(name)
    page.get_by_label("Password").fill(password)
    page.keyboard.press("Enter")


def choose(page, item):
    page.get_by_role("button", name="Account of").click()
    page.get_by_role("button", name=item).click()


def test_an_administrator_adds_a_colleague_and_shares_a_site(start_server, pages, tmp_path):
    url = f"sqlite:///{tmp_path}/team.db"
    with closing(open_database(url)) as database, database.transaction() as session:
        add_user(session, "ada", PASSWORD)
    server, page = start_server(accounts=True, database_url=url), pages()
    server.api.sign_in("ada")
    site = server.api.create_site()
    pages.allow("status of 401")

    page.goto(f"{server.url}/#/sites/{site['id']}/share")
    sign_in(page, "ada", "not the password")
    expect(page.get_by_role("alert")).to_have_text("The name or the password is wrong.")
    assert accessibility_faults(page) == []
    page.route(f"**/sites/{site['id']}", lambda _: None)
    sign_in(page, "ada")
    expect(page.get_by_text("Opening the site…")).to_be_visible()
    assert page.get_by_role("button", name="Account of").count() == 0  # Its forms would not outlast the loading.
    page.unroute_all()
    page.reload()

    choose(page, "Users")
    page.get_by_role("button", name="Add user").click()
    page.get_by_label("Name or e-mail address").fill("ben")
    page.get_by_label("First password").fill(PASSWORD)
    page.keyboard.press("Enter")
    expect(page.get_by_label("Role of ben")).to_have_value("user")
    assert accessibility_faults(page) == []
    page.get_by_role("dialog").get_by_role("button", name="Close").click()

    choose(page, "API tokens")
    page.get_by_label("What it is for").fill("<b>Script</b>")
    page.keyboard.press("Enter")
    bearer = {"Authorization": f"Bearer {page.locator('code.secret').inner_text()}"}
    assert ok(server.api.get("/tokens", headers=bearer))["items"][0]["name"] == "<b>Script</b>"
    page.get_by_role("button", name="Revoke <b>Script</b>").click()
    expect(page.get_by_text("No tokens yet")).to_be_visible()
    page.get_by_role("dialog").get_by_role("button", name="Close").click()

    # The session ends just before an edit, which is still carried out after signing in again.
    page.get_by_label("User name").fill("ben")
    page.context.clear_cookies()
    page.keyboard.press("Enter")
    page.get_by_role("dialog", name="Your session has ended").get_by_label("Password").fill(PASSWORD)
    page.keyboard.press("Enter")
    expect(page.get_by_label("Role of ben")).to_have_value("viewer")

    choose(page, "Sign out")
    sign_in(page, "ben")
    expect(page.get_by_text("Shared with you")).to_be_visible()
