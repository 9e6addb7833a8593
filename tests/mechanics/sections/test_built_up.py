"""Sections against closed forms, and against the sectionproperties package."""

import numpy as np
import pytest

from rivetwise import CrossSectionEntry
from rivetwise.mechanics import OutOfRange
from rivetwise.mechanics.sections import BuiltUpSection, Part, Rivet

RIVETS = {"hole_diameter": 20, "back_mark": 55}


def girder(**keys):
    usual = {"shape": "i", "web": "600 x 10", "angles": "100 x 90 x 10", "rivets": RIVETS}
    return CrossSectionEntry(**usual | keys)


def by_mesh(polygon):
    from sectionproperties.analysis import Section
    from sectionproperties.pre import CompoundGeometry, Geometry

    pieces = [Geometry(one) for one in getattr(polygon, "geoms", [polygon])]
    section = Section(CompoundGeometry(pieces).create_mesh([0], coarse=True))
    section.calculate_geometric_properties()
    return section


@pytest.mark.parametrize(("shape", "heel", "webs"), [("i", 5, [-5]), ("box", 160, [150, -160])])
def test_it_agrees_with_sectionproperties(shape, heel, webs):
    from shapely import box, union_all

    steel = [box(y, 0, y + 10, 600) for y in webs] + [box(-260, 600, 260, 612)]
    holes = [box(-999, z - 10, 999, z + 10) for z in (55, 545)]
    for side in (1, -1):
        holes.append(box(side * (heel + 45), 590, side * (heel + 65), 612))
        for back, rise in ((0, 1), (600, -1)):
            steel.append(box(side * heel, back, side * (heel + 100), back + rise * 10))
            steel.append(box(side * heel, back, side * (heel + 10), back + rise * 90))
    gross, net = by_mesh(union_all(steel)), by_mesh(union_all(steel) - union_all(holes))
    more = {"spacing": 300} if shape == "box" else {}
    ours = girder(shape=shape, top_covers=["520 x 12"], **more).built()
    top, bottom, side, _ = gross.get_z()
    shift = net.get_c()[1] - gross.get_c()[1]
    assert (ours.area, ours.iy, ours.iz) == pytest.approx((gross.get_area(), *gross.get_ic()[:2]))
    assert (ours.wy, ours.wy_top, ours.wz) == pytest.approx((bottom, top, side))
    assert (ours.net_area, ours.net_iz) == pytest.approx((net.get_area(), net.get_ic()[1]))
    assert ours.net_iy == pytest.approx(net.get_ic()[0] + net.get_area() * shift**2)


def test_a_single_angle_has_no_modulus_but_its_stress_agrees_with_sectionproperties():
    from shapely import box

    angle = Part.angle("angle", leg_y=80, leg_z=120, thickness=10, y=0, z=0)
    ours = BuiltUpSection([angle], [Rivet(through=[("angle", 0)], at=60, hole_diameter=20)])
    theirs = by_mesh(box(0, 0, 80, 10) | box(0, 0, 10, 120))
    assert (ours.iy, ours.iz, ours.iyz) == pytest.approx(theirs.get_ic())
    stresses = theirs.calculate_stress(mxx=1e6).get_stress()[0]["sig_zz"]
    at_corners = [1e6 * ours.unit_stresses(corner)[1] for corner in ours.corners]
    assert (min(at_corners), max(at_corners)) == pytest.approx((stresses.min(), stresses.max()))
    with pytest.raises(OutOfRange, match="inclined"):
        _ = ours.wy


def test_a_flat_has_its_closed_forms():
    rivets = {"hole_diameter": 20, "gauge": 100}
    flat = CrossSectionEntry(shape="flats", flat="200 x 12", rivets=rivets).built()
    assert (flat.area, flat.net_area, flat.depth) == pytest.approx((2400, 1920, 200))
    assert (flat.wy, flat.j) == pytest.approx((12 * 200**2 / 6, 200 * 12**3 / 3))
    assert flat.net_iy == pytest.approx(8e6 - 2 * (240 * 50**2 + 12 * 20**3 / 12))
    assert flat.mass * 1e6 == pytest.approx(18.84)  # kg/m


@pytest.mark.parametrize(("stagger", "gained"), [(40, 40**2 / 400), (100, 20)])
def test_a_stagger_gains_each_angle_at_most_one_hole(stagger, gained):
    straight = girder(covers=["240 x 10"]).built()
    rivets = RIVETS | {"pitch": 200, "stagger": stagger}  # g = 55 + 55 - 10
    staggered = girder(covers=["240 x 10"], rivets=rivets).built()
    assert staggered.net_area - straight.net_area == pytest.approx(4 * 10 * gained)


def test_a_toe_beyond_the_cover_is_a_corner_with_the_angles_leg():
    section = girder(bottom_covers=["180 x 10"]).built()
    plates = {corner.name: (corner.y, corner.plate.name) for corner in section.corners}
    assert plates["bottom-left"] == (pytest.approx(90), "bottom-cover-1")
    assert plates["top-right"] == (pytest.approx(-105), "top-right-angle, upright leg")
    toe = plates["lower left edge of bottom-left-angle"]
    assert toe == (pytest.approx(105), "bottom-left-angle, outstanding leg")


def test_any_section_keeps_its_invariants():
    random = np.random.default_rng(1905)
    for _ in range(40):
        leg, t, depth = random.uniform((90, 8, 300), (160, 16, 2000))
        widths = random.uniform(170, 500, (2, 2))
        top, bottom = ([f"{w} x 11" for w in row[: random.integers(3)]] for row in widths)
        keys = {"web": f"{depth} x 9", "angles": f"{leg} x 90 x {t}"}
        entry = girder(**keys, top_covers=top, bottom_covers=bottom)
        whole, turned = entry.built(), girder(**keys, top_covers=bottom, bottom_covers=top).built()
        assert (whole.wy, whole.net_iy) == pytest.approx((turned.wy_top, turned.net_iy))
        assert 0 < whole.net_area < whole.area
        assert 0 < whole.net_iy < whole.iy
        assert not whole.inclined
        thin = entry.built(lost={"bottom-left-angle": 3})
        assert whole.area - thin.area == pytest.approx(3 * (leg + 90 - t))
        assert thin.iy < whole.iy
        # In no direction does any steel reach beyond the corners.
        points = [p for part in thin.parts for one in part.rectangles for p in one.points]
        ways, corners = random.normal(size=(2, 20)), [(one.y, one.z) for one in thin.corners]
        reach = ((np.array(points) - thin.centroid) @ ways).max(axis=0)
        assert (corners @ ways).max(axis=0) == pytest.approx(reach)
