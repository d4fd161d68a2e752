"""The planner's editor as a user handles it."""

from playwright.sync_api import expect


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


def go_to_step(page, title):
    page.get_by_role("navigation", name="Steps").get_by_role("link", name=title).click()
    expect(page.get_by_role("region", name=f"{title} step")).to_be_visible()


def figure(page, label):
    """A number in the strip."""
    return page.locator(f'[data-figure="{label}"] [data-value]')


def centre_of(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def turbine(page, index):
    return page.locator(f'[data-turbine="{index}"]')


def drag(page, start, end, release=True):
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(*end, steps=2)
    if release:
        page.mouse.up()


def draw(page, *corners):
    """With a drawing tool in hand."""
    for corner in corners:
        page.mouse.click(*corner)
    button(page, "Done").click()


def expect_saved(page):
    expect(page.get_by_role("banner").get_by_text("Saved", exact=True)).to_be_visible()
